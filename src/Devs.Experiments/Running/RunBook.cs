namespace Devs.Experiments.Running;

/// <summary>
/// The runs of a study: those that its results file holds, and those that a replicator has done since.
/// </summary>
/// <param name="definition">The study.</param>
/// <param name="path">Its results file, if it has one.</param>
/// <param name="replicator">Does the runs.</param>
internal sealed class RunBook(Definition definition, string? path, IReplicator replicator) : IDisposable
{
    readonly ResultsFile? file = path is null ? null : new(path, definition);
    readonly Dictionary<ReplicationJob, Replication> done = [];
    readonly List<string> warnings = [];

    /// <summary>Where the runs may not be those of the study as it now is.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (replicator is LocalReplicator || definition.Ingredients?.Unseen is not [_, ..] unseen)
                return warnings;
            return warnings.Append(
                $"The experiment uses {string.Join(", ", unseen)}, where a difference between the machines that ran "
                    + "it can pass unnoticed."
            );
        }
    }

    public Replication this[ReplicationJob job] => done[job];

    /// <summary>
    /// Takes the stored runs, once those that a change may affect have been repeated and found equal.
    /// </summary>
    /// <param name="firstJobOf">
    /// The job with number 0 at the point of a label, or null if there is no such point.
    /// </param>
    /// <param name="progress">Takes the progress of the repeats.</param>
    /// <param name="cancellation">Ends them.</param>
    public async Task ResumeAsync(
        Func<string, ReplicationJob?> firstJobOf,
        IProgress<(int Done, int Planned)>? progress,
        CancellationToken cancellation
    )
    {
        if (file is null)
            return;

        foreach (var rows in file.Rows.GroupBy(row => row.Point, row => row.Run))
        {
            var first = firstJobOf(rows.Key) ?? throw file.Refusal($"it has the point {rows.Key}");

            // A run that failed is tried again, since its cause may have been mended.
            foreach (var run in rows.Where(run => run.Error is null))
                done[first with { Number = run.Number }] = run;
        }

        var resumption = new Resumption(file.Header ?? definition, definition, done.Keys);
        if (await FindChanged(resumption.Repeats, progress, cancellation).ConfigureAwait(false) is { } job)
        {
            var fact = Invariant($"replication {job.Number} of the point {LabelOf(job)} now gives other values");
            throw file.Refusal(resumption.Changes == "" ? fact : $"{resumption.Changes} changed, and {fact}");
        }

        file.Describe(definition with { HasUnmatchedRuns = resumption.HasUnmatchedRuns });
        warnings.AddRange(resumption.Warnings);
    }

    /// <summary>Runs those of the jobs that have no result yet.</summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="noteLeft">Takes the number that remain, as each ends.</param>
    /// <param name="cancellation">Ends them.</param>
    public Task RunAsync(IEnumerable<ReplicationJob> jobs, Action<int> noteLeft, CancellationToken cancellation)
    {
        // Low numbers go first at every point, so that an interrupted experiment has pairs to compare.
        var missing = jobs.Where(job => !done.ContainsKey(job)).OrderBy(job => job.Number).ToList();
        var left = missing.Count;
        return RunBatch(missing, Store, cancellation);

        void Store(ReplicationJob job, Replication run)
        {
            done.Add(job, run);
            file?.Append(new(LabelOf(job), run));
            left--;
            noteLeft(left);
        }
    }

    public void Dispose() => file?.Dispose();

    string LabelOf(ReplicationJob job) => job.Design ?? definition.Points[job.Point];

    /// <summary>Passes on one result at a time, and holds the replicator, which may be a user's, to its duty.</summary>
    async Task RunBatch(
        List<ReplicationJob> jobs,
        Action<ReplicationJob, Replication> take,
        CancellationToken cancellation
    )
    {
        var unreported = jobs.ToHashSet();
        var gate = new Lock();
        await replicator.RunAsync(jobs, Report, cancellation).ConfigureAwait(false);
        lock (gate)
        {
            if (unreported.Count == 0)
                return;
            cancellation.ThrowIfCancellationRequested();
            throw new InvalidOperationException($"The replicator did not report {unreported.First()}.");
        }

        void Report(ReplicationJob job, Replication run)
        {
            lock (gate)
            {
                if (run.Number != job.Number || !definition.Fits(run))
                    throw new InvalidOperationException(
                        $"The replicator reported the result of another job for {job}."
                    );
                if (!unreported.Remove(job))
                    throw new InvalidOperationException($"The replicator reported {job} twice, or was not given it.");
                take(job, run);
            }
        }
    }

    /// <summary>Repeats stored runs until one differs. Batches start small, since most changes show at once.</summary>
    async Task<ReplicationJob?> FindChanged(
        List<ReplicationJob> jobs,
        IProgress<(int Done, int Planned)>? progress,
        CancellationToken cancellation
    )
    {
        HashSet<ReplicationJob> changed = [];
        var repeated = 0;
        while (repeated < jobs.Count)
        {
            var size = Math.Max(definition.Points.Length, 3 * repeated);
            var batch = jobs.Skip(repeated).Take(size).ToList();
            await RunBatch(batch, Compare, cancellation).ConfigureAwait(false);
            if (changed.Count != 0)
                return batch.First(changed.Contains);
        }
        return null;

        void Compare(ReplicationJob job, Replication run)
        {
            if (run.Values.SequenceEqual(done[job].Values))
                done[job] = run;
            else
                changed.Add(job);
            repeated++;
            progress?.Report((repeated, jobs.Count));
        }
    }
}

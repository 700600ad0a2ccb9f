namespace Devs.Experiments.Running;

/// <summary>
/// Runs an experiment in batches. Each batch depends only on the results before it, so neither the number of threads
/// nor an interruption changes the figures.
/// </summary>
internal sealed class ExperimentRunner(Definition definition, RunBook book, Func<bool> hasOtherRandomness)
{
    // How many replications each point is to have.
    readonly int[] planned = new int[definition.Points.Length];

    public PointResult ResultOf(int point)
    {
        var runs = JobsOf(point).Select(job => book[job]);
        return new(definition.Points[point], definition, [.. runs], hasOtherRandomness);
    }

    public async Task RunAsync(
        int replications,
        Precision? precision,
        IProgress<(int Done, int Planned)>? progress,
        CancellationToken cancellation
    )
    {
        var firstJobs = definition
            .Points.Index()
            .ToDictionary(point => point.Item, ReplicationJob? (point) => new ReplicationJob(point.Index, 0));
        await book.ResumeAsync(firstJobs.GetValueOrDefault, progress, cancellation).ConfigureAwait(false);

        Array.Fill(planned, replications);
        while (true)
        {
            var total = planned.Sum();
            var jobs = Enumerable.Range(0, planned.Length).SelectMany(JobsOf);
            await book.RunAsync(jobs, left => progress?.Report((total - left, total)), cancellation)
                .ConfigureAwait(false);
            if (precision is null)
                return;

            for (var point = 0; point < planned.Length; point++)
                planned[point] = precision.NextCount(ResultOf(point));
            if (planned.Sum() == total)
                return;
        }
    }

    IEnumerable<ReplicationJob> JobsOf(int point) =>
        Enumerable.Range(0, planned[point]).Select(number => new ReplicationJob(point, number));
}

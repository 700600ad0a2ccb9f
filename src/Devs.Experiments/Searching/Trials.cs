using Devs.Experiments.Deciding;
using Devs.Experiments.Running;

namespace Devs.Experiments.Searching;

/// <summary>
/// The runs that an optimization has asked for. A stored run counts as a new one does, and stays unseen until it is
/// asked for, so a search that resumes takes the same course.
/// </summary>
internal sealed class Trials(
    Setup setup,
    RunBook book,
    Func<bool> hasOtherRandomness,
    Action<int> noteUsed,
    CancellationToken cancellation
)
{
    readonly OrderedDictionary<(DesignPoint Design, Stage Stage), List<Replication>> runs = [];

    public Setup Setup => setup;

    /// <summary>How many runs have been asked for.</summary>
    public int Used { get; private set; }

    public static ReplicationJob JobOf(string design, int number) => new(Point: 0, number) { Design = design };

    /// <summary>The designs that have run in a stage, in the order in which they started.</summary>
    public IEnumerable<DesignPoint> DesignsOf(Stage stage) =>
        runs.Keys.Where(key => key.Stage == stage).Select(key => key.Design);

    public IReadOnlyList<Replication> RunsOf(DesignPoint design, Stage stage) =>
        runs.GetValueOrDefault((design, stage)) ?? [];

    public PointResult ResultOf(DesignPoint design, Stage stage) =>
        new($"{design}", setup.Definition, [.. RunsOf(design, stage)], hasOtherRandomness);

    public Candidate CandidateOf(DesignPoint design, Stage stage) => setup.CandidateOf(design, ResultOf(design, stage));

    /// <summary>How many more runs a design takes to have so many.</summary>
    public int Lacking(DesignPoint design, Stage stage, int count)
    {
        var done = RunsOf(design, stage);

        // Where chance plays no part, the search need not pay for a second run. The later stages check that.
        if (stage == Stage.Search && done is [{ DrewNothing: true }, ..] && !hasOtherRandomness())
            return 0;
        return Math.Max(0, count - done.Count);
    }

    /// <summary>Brings each design up to a number of runs, on the same seeds.</summary>
    public async Task RunAsync(IEnumerable<DesignPoint> designs, Stage stage, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        var wanted = (
            from design in designs
            from index in Enumerable.Range(RunsOf(design, stage).Count, Lacking(design, stage, count))
            select (Design: design, Job: JobOf($"{design}", (int)stage + index))
        ).ToList();
        Used += wanted.Count;
        await book.RunAsync(wanted.Select(one => one.Job), left => noteUsed(Used - left), cancellation)
            .ConfigureAwait(false);
        foreach (var (design, job) in wanted)
        {
            runs.TryAdd((design, stage), []);
            runs[(design, stage)].Add(book[job]);
        }
    }
}

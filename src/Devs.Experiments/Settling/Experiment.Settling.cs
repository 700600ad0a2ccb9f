using Devs.Experiments.Searching;
using Devs.Experiments.Settling;

namespace Devs.Experiments;

// Whether the runs settle, and how soon.
public sealed partial class Experiment<TPoint, TModel>
{
    const int PilotReadings = 5000;
    const int MaxPilotRuns = 100;

    /// <summary>
    /// Gives no warning of a mean that is still moving at the end of the runs. Set it where they are not meant to
    /// settle, as for one day of a shop that opens empty.
    /// </summary>
    public bool IgnoreDrift { get; init; }

    /// <summary>
    /// Suggests a <see cref="WarmUp"/> by the rule MSER-5, from pilot runs on this machine. Each point gets its
    /// <see cref="Replications"/>, up to 100, from time 0 to <see cref="Until"/>.
    /// </summary>
    /// <param name="readLevel">
    /// Reads the present value of what settles last, such as the length of a queue, and not a mean or a total so far.
    /// It is called 5,000 times in each run.
    /// </param>
    /// <param name="cancellationToken">Ends the runs.</param>
    /// <exception cref="InvalidOperationException">A setting is wrong, or a level is not a finite number.</exception>
    /// <exception cref="SimulationException">A run has failed.</exception>
    public async Task<WarmUpSuggestion> SuggestWarmUpAsync(
        Func<TModel, double> readLevel,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(readLevel);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads);
        if (Points.Count == 0 || Replications < 1 || Until is not (> 0 and <= double.MaxValue))
            throw new InvalidOperationException("To suggest a warm-up, set Points, Replications and a finite Until.");

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancellationToken };
        var runs = new double[Math.Min(Replications, MaxPilotRuns)][];
        List<double> times = [];
        foreach (var point in Points)
        {
            await Parallel.ForAsync(0, runs.Length, parallel, RunPilot).ConfigureAwait(false);
            var means = Enumerable.Range(0, PilotReadings).Select(reading => runs.Average(run => run[reading]));
            times.Add(Until / PilotReadings * Mser.CutOf(means) ?? double.PositiveInfinity);

            ValueTask RunPilot(int number, CancellationToken cancellation)
            {
                runs[number] = LevelsOf(point, number, readLevel, cancellation);
                return ValueTask.CompletedTask;
            }
        }
        return new([.. Points.Select(Running.Labels.Of)], times);
    }

    // An optimization warns only of the runs that confirm its answer.
    bool WatchesDriftIn(ReplicationJob job) =>
        !IgnoreDrift && job.Number - (IsOptimization ? (int)Stage.Confirmation : 0) is >= 0 and < Drift.RunsWatched;

    double[] LevelsOf(TPoint point, int number, Func<TModel, double> readLevel, CancellationToken cancellation)
    {
        var model = createModel(point);
        var simulator = Begin(model, RandomStream.DeriveSeed(Seed, number));
        var levels = new double[PilotReadings];
        for (var reading = 0; reading < levels.Length; reading++)
        {
            var time = Until / PilotReadings * (reading + 1);
            simulator.RunUntil(time, cancellation);
            if (simulator.Now < time)
                throw new InvalidOperationException("A run was stopped before Until, so it suggests no warm-up.");

            levels[reading] = readLevel(model);
            if (!double.IsFinite(levels[reading]))
                throw new InvalidOperationException(
                    Invariant($"The level is {levels[reading]} at time {time}. Read a present value, and not a mean.")
                );
        }
        return levels;
    }
}

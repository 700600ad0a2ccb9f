using System.Diagnostics;

namespace Devs.Benchmarks;

/// <summary>The best that one workload did in several trials.</summary>
sealed class Measurement(Workload workload)
{
    long units;

    public Workload Workload => workload;

    /// <summary>Why the engine that was asked for cannot serve; there are then no figures.</summary>
    public string? Refusal { get; private set; }

    public EngineKind? Engine { get; private set; }

    public TimeSpan Build { get; private set; } = TimeSpan.MaxValue;

    public TimeSpan Run { get; private set; } = TimeSpan.MaxValue;

    /// <summary>Null for a workload that only builds, or that builds as it runs and cannot run on.</summary>
    public double? BytesPerEvent { get; private set; }

    public double? BytesPerModel { get; private set; }

    public double NanosecondsPerUnit =>
        (
            workload.Cost switch
            {
                Cost.Run => Run,
                Cost.Build => Build,
                _ => Build + Run,
            }
        ).TotalNanoseconds / units;

    /// <summary>The time for a unit as a multiple of the twin's, if that was measured too.</summary>
    public double? RatioToTwin(IEnumerable<Measurement> others) =>
        NanosecondsPerUnit
        / others
            .FirstOrDefault(other => other.Refusal is null && other.Workload.Name == workload.Twin)
            ?.NanosecondsPerUnit;

    /// <summary>Alternates the workloads, so that a slow spell of the machine falls on all of them.</summary>
    public static IReadOnlyList<Measurement> TakeInTurn(IEnumerable<Workload> workloads, Setup setup, int repeats)
    {
        List<Measurement> measurements = [.. workloads.Select(workload => new Measurement(workload))];
        for (var repeat = 1; repeat <= repeats; repeat++)
        {
            foreach (var measurement in measurements.Where(measurement => measurement.Refusal is null))
                measurement.Take(setup, last: repeat == repeats);
        }

        return measurements;
    }

    void Take(Setup setup, bool last)
    {
        var heapBefore = GC.GetTotalMemory(forceFullCollection: true);
        var clock = Stopwatch.StartNew();
        if (TryBuild(setup) is not { } trial)
            return;
        Build = Shorter(Build, clock.Elapsed);

        var bytesBefore = GC.GetTotalAllocatedBytes(precise: true);
        clock.Restart();
        trial.Run();
        Run = Shorter(Run, clock.Elapsed);
        var coldBytes = GC.GetTotalAllocatedBytes(precise: true) - bytesBefore;
        units = trial.Check();

        if (last && trial.Simulator is { } simulator)
        {
            Engine = simulator.Engine;
            BytesPerModel = (double)(GC.GetTotalMemory(forceFullCollection: true) - heapBefore) / workload.Models;
            BytesPerEvent = AllocatedPerEvent(simulator, trial.Run);

            // A run that has ended cannot go on warm, so its figure includes what it took to warm up.
            if (BytesPerEvent is null && workload.Cost == Cost.Run)
                BytesPerEvent = (double)coldBytes / simulator.Transitions;
        }
    }

    Trial? TryBuild(Setup setup)
    {
        try
        {
            return workload.Build(setup);
        }
        catch (InvalidOperationException refusal) when (setup.Engine == EngineKind.Fused)
        {
            Refusal = refusal.Message;
            return null;
        }
    }

    static double? AllocatedPerEvent(Simulator simulator, Action run)
    {
        var (transitions, bytes) = (simulator.Transitions, GC.GetTotalAllocatedBytes(precise: true));
        run();
        if (simulator.Transitions == transitions)
            return null;
        return (double)(GC.GetTotalAllocatedBytes(precise: true) - bytes) / (simulator.Transitions - transitions);
    }

    static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;
}

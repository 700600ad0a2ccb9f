using Devs.Persistence;
using Devs.Tracing;

namespace Devs.Experiments.Settling;

/// <summary>
/// Reads a run's means after each quarter of its time. It asks the stations and statistics, and not the measures: the
/// user's functions may expect one call at the end, and a count grows just as an overloaded queue's mean does.
/// </summary>
internal sealed class Quarters
{
    public const int Count = 4;

    const int MaxQueues = 50;
    const string MeanQueue = "Mean queue";

    readonly OrderedDictionary<(string Path, string Figure), List<double>> means = [];

    public void Run(Simulator simulator, double until, CancellationToken cancellation)
    {
        var start = simulator.Now;
        for (var quarter = 1; quarter <= Count; quarter++)
        {
            var time = quarter == Count ? until : start + ((until - start) / Count * quarter);
            simulator.RunUntil(time, cancellation);

            // A run that an observer has stopped does not come to rest, even if it stops at this very time.
            if (!(RunAccess.Of(simulator).Clock.RestingAt >= time))
                return;
            Read(simulator);
        }
    }

    /// <summary>The means that have ended on the value of a measure, under its name, and those of the queues.</summary>
    public Dictionary<string, double[]>? MeansBehind(IEnumerable<(string Name, double Value)> measures)
    {
        var whole = means.Where(mean => mean.Value.Count == Count).ToList();
        Dictionary<string, double[]> kept = [];
        foreach (var (name, value) in measures)
        {
            if (whole.Find(mean => mean.Value[^1] == value).Value is { } readings)
                kept[name] = [.. readings];
        }

        // Where there are very many queues, one that grows without end is among the longest.
        var queues = whole.Where(mean => mean.Key.Figure == MeanQueue).OrderByDescending(mean => mean.Value[^1]);
        foreach (var (key, readings) in queues.Take(MaxQueues))
            kept.TryAdd(key.Path, [.. readings]);
        return kept.Count == 0 ? null : kept;
    }

    void Read(Simulator simulator)
    {
        foreach (var result in RunResults.Of(simulator).Items)
        {
            foreach (var (name, value, _) in result.Figures)
            {
                if (!name.StartsWith("Mean", StringComparison.Ordinal) || !double.IsFinite(value))
                    continue;
                means.TryAdd((result.Path, name), []);
                means[(result.Path, name)].Add(value);
            }
        }
    }
}

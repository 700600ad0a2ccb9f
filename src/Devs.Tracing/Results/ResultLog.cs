using Devs.Tracing.Describing;

namespace Devs.Tracing.Results;

/// <summary>Follows the results of a run for its trace, whatever the filter keeps.</summary>
internal sealed class ResultLog
{
    const int MaxCharted = 100;

    // A model may make a statistic at any time, so the search is repeated, but seldom enough to cost little.
    const int RoundsPerEffort = 16;

    readonly ResultFinder finder = new();
    readonly TraceModelRegistry registry;
    readonly DevsModel root;
    readonly double origin;
    readonly List<RunResult> removed = [];
    Dictionary<object, GaugeHistory[]> charted = new(ReferenceEqualityComparer.Instance);
    GaugeHistory[] gauges = [];
    long removedCount;
    long roundsToSearch;

    public ResultLog(DevsModel root, TraceModelRegistry registry, double now)
    {
        this.root = root;
        this.registry = registry;
        origin = now;
        Search(now);
    }

    int ChartRoom => Math.Max(0, MaxCharted - removed.Count);

    /// <summary>Notes what code between runs has changed, as the end of a warm-up does.</summary>
    public void BeforeRound(double now)
    {
        if (--roundsToSearch <= 0)
            Search(now);
        Update(now);
    }

    public void Update(double now)
    {
        foreach (var gauge in gauges)
            gauge.Update(now);
    }

    public void Add(DevsModel component, double now)
    {
        if (charted.Count < ChartRoom)
            Chart(finder.FindIn(component), charted, now);
    }

    /// <summary>Keeps the last results of a component that is about to leave the run.</summary>
    public void Remove(DevsModel component, double now)
    {
        var leaving = finder.FindIn(component);
        removedCount += leaving.Count;
        foreach (var source in leaving.Take(RunResults.MaxItems - removed.Count))
        {
            removed.Add(Finish(source, now));
            charted.Remove(source.Measurer);
        }

        if (leaving.Count != 0)
            ListGauges();
    }

    public RunResults Finish(double now)
    {
        var present = finder.FindIn(root);
        var listed = present.Take(RunResults.MaxItems).Select(source => Finish(source, now)).Concat(removed);
        List<RunResult> items = [.. listed.Take(RunResults.MaxItems)];
        return new(items, present.Count + removedCount - items.Count);
    }

    RunResult Finish(ResultSource source, double now)
    {
        var results = source.Read();
        var histories = charted.GetValueOrDefault(source.Measurer) ?? [];
        return new(source, results)
        {
            ModelId = registry.IdOf(source.Model),
            Series = [.. histories.Zip(results.Gauges, (history, gauge) => history.Finish(now, gauge))],
        };
    }

    void Search(double now)
    {
        var known = charted;
        charted = new(ReferenceEqualityComparer.Instance);
        Chart(finder.FindIn(root), known, now);
        roundsToSearch = RoundsPerEffort * finder.Effort;
    }

    void Chart(List<ResultSource> sources, Dictionary<object, GaugeHistory[]> known, double now)
    {
        foreach (var source in sources.Take(ChartRoom - charted.Count))
        {
            charted[source.Measurer] = known.GetValueOrDefault(source.Measurer)
                ?? [.. source.Read().Gauges.Select(gauge => new GaugeHistory(gauge, origin, now))];
        }

        ListGauges();
    }

    void ListGauges() => gauges = [.. charted.Values.SelectMany(histories => histories)];
}

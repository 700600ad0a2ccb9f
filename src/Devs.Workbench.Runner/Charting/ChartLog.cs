using Devs.Time;

namespace Devs.Workbench.Runner.Charting;

/// <summary>One quantity of a model. Value i is the one that it had at the end of time i × the log's width.</summary>
internal sealed record Series(string Model, string Name, FigureKind Kind, List<double> Values);

/// <summary>
/// Samples a run at evenly spaced times, in bounded memory: when the series are full, the spacing doubles. The engine
/// runs undisturbed between samples, so a long run stops only 256 times for each doubling of its clock.
/// </summary>
internal sealed class ChartLog
{
    const int MaxSamples = 512;
    const int MaxSeries = 2_000;
    const int SamplesBeforeFirstEvent = 8;

    readonly OrderedDictionary<(string Model, string Name), Series> all = [];
    RunView run = null!;
    Probes? probes;
    int count;

    public double Width { get; private set; }

    /// <summary>The time of the next sample.</summary>
    public double NextTime => count * Width;

    public IEnumerable<Series> All => all.Values;

    public void Follow(Simulator simulator)
    {
        run = simulator.Inspect();
        probes = null;
    }

    /// <summary>Takes the present state for every sample that is due before a tick.</summary>
    public void SampleBefore(ulong tick)
    {
        if (tick >= Ticks.Beyond || run.Scale.LastTickOf(NextTime) >= tick)
            return;

        var time = run.Scale.ToTime(tick);
        if (Width == 0)
            Width = Math.ScaleB(1, Math.ILogB(time)) / SamplesBeforeFirstEvent;
        while (time / Width > MaxSamples - 1)
            Widen();

        var before = count;
        while (run.Scale.LastTickOf(NextTime) < tick)
            count++;
        if (count > before)
            Append(before);
    }

    /// <summary>The values up to the present. Those after it stay, so a replay takes no samples.</summary>
    public IEnumerable<double> PastOf(Series series) =>
        series.Values.TakeWhile((_, index) => run.Scale.LastTickOf(index * Width) <= run.Tick);

    public void ForgetFrom(ulong tick)
    {
        while (count > 0 && run.Scale.LastTickOf((count - 1) * Width) >= tick)
            count--;
        foreach (var series in all.Values)
            series.Values.RemoveRange(count, series.Values.Count - count);
    }

    void Append(int before)
    {
        if (probes is null || probes.IsStale)
            probes = new(run, MaxSeries);

        foreach (var (model, name, kind, value) in probes.Read())
        {
            if (!all.TryGetValue((model, name), out var series) && all.Count < MaxSeries)
                all.Add((model, name), series = new(model, name, kind, [.. Enumerable.Repeat(double.NaN, before)]));
            Fill(series, value);
        }

        // A model that has been removed has a gap.
        foreach (var series in all.Values)
            Fill(series, double.NaN);
    }

    void Fill(Series? series, double value)
    {
        while (series?.Values.Count < count)
            series.Values.Add(value);
    }

    void Widen()
    {
        Width *= 2;
        count = (count + 1) / 2;
        foreach (var values in all.Values.Select(series => series.Values))
        {
            for (var index = 0; index < count; index++)
                values[index] = values[2 * index];
            values.RemoveRange(count, values.Count - count);
        }
    }
}

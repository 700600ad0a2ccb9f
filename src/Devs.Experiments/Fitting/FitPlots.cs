using Devs.Experiments.Page;
using Devs.Experiments.Page.Charts;

namespace Devs.Experiments.Fitting;

/// <summary>The two figures that compare a family with the data.</summary>
internal sealed class FitPlots(Observations data, FittedFamily family, string? unit)
{
    const int MaxBars = 40;
    const int MaxDots = 200;

    // The longest durations make the queues, so each of them gets a dot.
    const int DotsInTail = 30;

    public Markup Histogram()
    {
        // A long tail would squeeze the rest into one bar.
        var (least, bulk) = (data.Sorted[0], data.Sorted[(int)(0.99 * (data.Count - 1))]);
        var greatest = bulk > least ? Math.Min(data.Sorted[^1], bulk + ((bulk - least) / 2)) : data.Sorted[^1];

        // Each bar covers equally many steps, or rounded values would make a comb.
        var width = (greatest - least) / Math.Clamp(Math.Sqrt(data.Count), 5, MaxBars);
        if (data.Step > 0)
            width = Math.Ceiling(width / data.Step) * data.Step;
        var start = least - (data.Step / 2);
        var counts = new int[Math.Max(1, (int)Math.Ceiling(((greatest - start) / width) - 1e-9))];
        var shown = 0;
        foreach (var cell in data.Distinct.TakeWhile(cell => cell.First <= start + (width * (counts.Length + 1e-9))))
        {
            counts[Math.Min(counts.Length - 1, (int)((cell.First - start) / width))] += cell.Count;
            shown += cell.Count;
        }

        double Edge(int bar) => start + (bar * width);
        double ShareBelow(int bar) => Edge(bar) <= 0 ? 0 : family.Curve.Cdf(Edge(bar));
        var expected = counts
            .Select((_, bar) => (X: Edge(bar) + (width / 2), Y: data.Count * (ShareBelow(bar + 1) - ShareBelow(bar))))
            .ToList();

        var tallest = Math.Max(counts.Max(), expected.Max(point => point.Y));
        var plot = new FitChart(
            across: new Axis("value", unit, [Math.Max(0, start), Edge(counts.Length)]),
            up: new Axis("count", unit: null, [0, Math.Ceiling(tallest)], isUpright: true)
        );
        foreach (var (bar, count) in counts.Index())
            plot.Bar(Edge(bar), Edge(bar + 1), count);
        plot.Line(expected);

        var beyond =
            shown == data.Count ? "" : Invariant($" Beyond the last bar: {data.Count - shown:N0} of the values.");
        return plot.ToFigure("Histogram", $"The bars count the data. The line is what {family.Name} expects.{beyond}");
    }

    public Markup Quantiles()
    {
        var count = Math.Min(data.Count, MaxDots);
        var dots = Enumerable
            .Range(0, count)
            .Select(dot => (int)((long)dot * (data.Count - 1) / (count - 1)))
            .Union(Enumerable.Range(0, data.Count).TakeLast(DotsInTail))
            .Order()
            .Select(rank => (X: family.Curve.Quantile((rank + 0.5) / data.Count, data.Mean), Y: data.Sorted[rank]))
            .ToList();
        var (low, high) = (Math.Min(dots[0].X, dots[0].Y), Math.Max(dots[^1].X, dots[^1].Y));

        var plot = new FitChart(
            across: new Axis($"quantile of {family.Name}", unit, [low, high]),
            up: new Axis("quantile of the data", unit, [low, high], isUpright: true)
        );
        plot.Line([(low, low), (high, high)]);
        dots.ForEach(dot => plot.Dot(dot.X, dot.Y));
        return plot.ToFigure("Q–Q plot", "Where the dots follow the line, the distribution matches the data.");
    }
}

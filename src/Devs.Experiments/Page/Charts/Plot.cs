using Devs.Experiments.Deciding;

namespace Devs.Experiments.Page.Charts;

/// <summary>
/// A figure with the designs' intervals of one measure. Places are percentages of its size, so it fits any width while
/// its text stays the same size.
/// </summary>
internal abstract class Plot(Designs designs, string measure, Axis scale)
{
    readonly Markup key = new();
    bool hasBest;
    bool hasBeyond;

    protected Designs Designs => designs;

    protected string Measure => measure;

    /// <summary>The axis of the measure.</summary>
    protected Axis Scale => scale;

    protected Markup Svg { get; } = new();

    /// <summary>The values of a design's first runs.</summary>
    public static IEnumerable<double> RunsOf(Candidate design, string measure)
    {
        const int MaxRuns = 100;
        return design.Result.ValuesOf(measure).Select(run => run.Value).Where(double.IsFinite).Take(MaxRuns);
    }

    /// <summary>Explains a kind of mark under the plot.</summary>
    public void Explain(string kind, string meaning, string? style = null) =>
        key.Add($"<li><i class=\"{kind}\" style=\"{style}\"></i>{meaning}</li>");

    /// <summary>The x and y of a place, given along the designs in percent, and as a value of the measure.</summary>
    protected abstract (double X, double Y) PlaceOf(double along, double value);

    /// <summary>Draws each limit as a line, and shades its wrong side.</summary>
    protected void DrawLimits()
    {
        foreach (var limit in designs.Question.LimitsOn(measure))
        {
            var (x, y) = PlaceOf(0, limit.Bound);
            var (farX, farY) = PlaceOf(100, limit.IsUpper ? double.MaxValue : double.MinValue);
            Svg.Add($"<rect class=\"barred\" x=\"{Math.Min(x, farX):0.#}%\" y=\"{Math.Min(y, farY):0.#}%\" ");
            Svg.Add($"width=\"{Math.Abs(farX - x):0.#}%\" height=\"{Math.Abs(farY - y):0.#}%\"/>");
            Line("limit", (x, y), PlaceOf(100, limit.Bound));
            Explain("limit", $"limit: {limit.Describe(designs.Question.UnitOf(measure))}");
        }
    }

    /// <summary>Draws a design's mean and interval. Without an interval, the mean is hollow.</summary>
    protected void DrawDesign(Candidate design, double along)
    {
        var estimate = design[measure];
        if (estimate.Count == 0)
            return;

        var place = PlaceOf(along, estimate.Mean);
        Svg.Add($"\n<g><title>{designs.NameOf(design)}: {design.Show(measure)}</title>");
        if (scale.IsBeyond(estimate.Mean))
        {
            hasBeyond = true;
            Svg.Add($"<text class=\"beyond\" x=\"{place.X:0.#}%\" y=\"{place.Y:0.#}%\" dy=\"4\">×</text>");
        }
        else
        {
            if (double.IsFinite(estimate.HalfWidth) && estimate.HalfWidth > 0)
                Line("interval", PlaceOf(along, estimate.Low), PlaceOf(along, estimate.High));
            Circle(estimate.FailedRuns == 0 ? "mean" : "mean hollow", place, designs.All.Count > 40 ? 2 : 3.5);
        }

        if (designs.IsBest(design))
        {
            hasBest = true;
            Circle("ring", place, radius: 9);
        }
        Svg.Add($"</g>");
    }

    protected void DrawDot(double along, double value)
    {
        if (double.IsFinite(value) && !scale.IsBeyond(value))
            Circle("faint", PlaceOf(along, value), radius: 2);
    }

    protected void Line(string kind, (double X, double Y) from, (double X, double Y) to)
    {
        Svg.Add($"<line class=\"{kind}\" x1=\"{from.X:0.#}%\" y1=\"{from.Y:0.#}%\" ");
        Svg.Add($"x2=\"{to.X:0.#}%\" y2=\"{to.Y:0.#}%\"/>");
    }

    /// <summary>Draws the grid lines, labels and title of the axis along the bottom.</summary>
    protected void DrawBottom(Axis axis, Func<double, double> findX)
    {
        foreach (var (value, label) in axis.Ticks)
        {
            var x = findX(value);
            Line("grid", (x, 0), (x, 100));
            Svg.Add($"<text class=\"across\" x=\"{x:0.#}%\" y=\"100%\" dy=\"17\">{label}</text>");
        }
    }

    /// <param name="heading">What the plot shows.</param>
    /// <param name="bottomTitle">What the axis along the bottom shows.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="gutter">The characters of the labels on the left.</param>
    protected Markup ToFigure(string heading, string bottomTitle, int height, int gutter)
    {
        if (hasBest)
            Explain("ring", "recommended");
        if (hasBeyond)
            Explain("beyond", "off the scale");
        if (designs.All.Any(design => design[measure] is { FailedRuns: not 0, Count: not 0 }))
            Explain("hollow", "no interval: runs failed");
        return new(
            $"""
            <figure><figcaption>{heading}</figcaption><div class="plot" style="padding-left:{gutter + 2}ch">
            <svg height="{height}" role="img" aria-label="{heading}. The tables have the figures.">{Svg}</svg>
            <div class="axis">{bottomTitle}</div></div><ul class="key">{key}</ul></figure>

            """
        );
    }

    void Circle(string kind, (double X, double Y) place, double radius) =>
        Svg.Add($"<circle class=\"{kind}\" cx=\"{place.X:0.#}%\" cy=\"{place.Y:0.#}%\" r=\"{radius}\"/>");
}

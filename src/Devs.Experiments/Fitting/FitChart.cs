using Devs.Experiments.Page;
using Devs.Experiments.Page.Charts;

namespace Devs.Experiments.Fitting;

/// <summary>Bars, dots and a line between two axes. Places are percentages, so it fits any width.</summary>
internal sealed class FitChart
{
    const int Height = 240;

    readonly Markup svg = new();
    readonly Axis across;
    readonly Axis up;

    public FitChart(Axis across, Axis up)
    {
        this.across = across;
        this.up = up;
        foreach (var (value, label) in across.Ticks)
        {
            svg.Add($"<line class=\"grid\" x1=\"{X(value):0.#}%\" x2=\"{X(value):0.#}%\" y2=\"100%\"/>");
            svg.Add($"<text class=\"across\" x=\"{X(value):0.#}%\" y=\"100%\" dy=\"17\">{label}</text>");
        }
        foreach (var (value, label) in up.Ticks)
        {
            svg.Add($"<line class=\"grid\" x2=\"100%\" y1=\"{Y(value):0.#}%\" y2=\"{Y(value):0.#}%\"/>");
            svg.Add($"<text class=\"up\" x=\"-6\" y=\"{Y(value):0.#}%\" dy=\"4\">{label}</text>");
        }
    }

    public void Bar(double from, double to, double height)
    {
        svg.Add($"<rect fill=\"currentColor\" opacity=\".45\" x=\"{X(from):0.##}%\" y=\"{Y(height):0.#}%\" ");
        svg.Add($"width=\"{0.9 * (X(to) - X(from)):0.##}%\" height=\"{100 - Y(height):0.#}%\"/>");
    }

    public void Dot(double x, double y) => svg.Add($"<circle cx=\"{X(x):0.#}%\" cy=\"{Y(y):0.#}%\" r=\"2\"/>");

    public void Line(List<(double X, double Y)> points)
    {
        svg.Add($"<g stroke-linecap=\"round\" style=\"color:var(--curve1)\">");
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            svg.Add($"<line class=\"interval\" x1=\"{X(from.X):0.#}%\" y1=\"{Y(from.Y):0.#}%\" ");
            svg.Add($"x2=\"{X(to.X):0.#}%\" y2=\"{Y(to.Y):0.#}%\"/>");
        }
        svg.Add($"</g>");
    }

    public Markup ToFigure(string name, string explanation) =>
        new(
            $"""
            <figure><figcaption>{name}: {up.Title}</figcaption>
            <div class="plot" style="padding-left:{up.LabelLength + 1}ch">
            <svg height="{Height}" role="img" aria-label="{name}">{svg}</svg>
            <div class="axis">{across.Title}</div></div><p class="key">{explanation}</p></figure>

            """
        );

    double X(double value) => 100 * across.ShareOf(value);

    double Y(double value) => 100 * (1 - up.ShareOf(value));
}

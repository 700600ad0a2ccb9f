namespace Devs.Experiments.Page.Charts;

/// <summary>A named row for each of a few designs, with the measure along the bottom.</summary>
internal sealed class RowPlot(Designs designs, string measure, Axis scale) : Plot(designs, measure, scale)
{
    const int RowHeight = 46;

    public Markup Draw(bool withRuns)
    {
        DrawBottom(Scale, value => PlaceOf(0, value).X);
        DrawLimits();
        var count = Designs.All.Count;
        foreach (var (row, design) in Designs.All.Index())
        {
            Line("grid", (0, 100.0 * (row + 1) / count), (100, 100.0 * (row + 1) / count));
            var along = 100 * (row + 0.68) / count;
            Svg.Add($"<text class=\"row\" x=\"4\" y=\"{along:0.#}%\" dy=\"-13\">{Designs.NameOf(design)}</text>");
            foreach (var value in withRuns ? RunsOf(design, Measure) : [])
                DrawDot(along + (15.0 / count), value);
            DrawDesign(design, along);
        }

        if (withRuns)
            Explain("faint", "single runs");
        return ToFigure(Scale.Title, Scale.Title, count * RowHeight, gutter: Scale.Ticks[0].Label.Length / 2);
    }

    protected override (double X, double Y) PlaceOf(double along, double value) => (100 * Scale.ShareOf(value), along);
}

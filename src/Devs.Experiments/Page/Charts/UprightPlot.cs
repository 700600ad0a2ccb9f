using Devs.Experiments.Deciding;

namespace Devs.Experiments.Page.Charts;

/// <summary>A measure up the side, against some number of each design along the bottom.</summary>
internal sealed class UprightPlot : Plot
{
    const int Height = 210;

    // In percent. It keeps the first and last designs off the edges.
    const double Inset = 4;

    readonly Axis across;
    readonly Func<Candidate, double> numberOf;

    public UprightPlot(Designs designs, string measure, Axis scale, Axis across, Func<Candidate, double> numberOf)
        : base(designs, measure, scale)
    {
        this.across = across;
        this.numberOf = numberOf;
        DrawBottom(across, AlongOf);
        foreach (var (value, label) in scale.Ticks)
        {
            var left = PlaceOf(0, value);
            Line("grid", left, PlaceOf(100, value));
            Svg.Add($"<text class=\"up\" x=\"-6\" y=\"{left.Y:0.#}%\" dy=\"4\">{label}</text>");
        }
        DrawLimits();
    }

    public void AddFaint(double number, double value)
    {
        if (double.IsFinite(number) && !across.IsBeyond(number))
            DrawDot(AlongOf(number), value);
    }

    /// <summary>Draws designs that stand alone.</summary>
    public void Add(IEnumerable<Candidate> designs)
    {
        foreach (var design in designs.Where(design => double.IsFinite(numberOf(design))).OrderBy(Designs.IsBest))
            DrawDesign(design, AlongOf(numberOf(design)));
    }

    /// <summary>Draws designs that differ only along the bottom, and joins their means.</summary>
    public void AddCurve(IEnumerable<Candidate> designs, string style)
    {
        List<Candidate> ordered = [.. designs.Where(design => design[Measure].Count != 0).OrderBy(numberOf)];
        var places = ordered.Select(design =>
            (X: AlongOf(numberOf(design)), Y: 100 * (1 - Scale.ShareOf(design[Measure].Mean, most: 1000)))
        );

        // A polyline takes no percentages, so it is stretched instead. The inner frame cuts it off at the top.
        Svg.Add(
            $"\n<g style=\"{style}\"><svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"><polyline points=\""
        );
        Svg.AddEach(places, place => $"{place.X:0.#},{place.Y:0.#} ").Add($"\"/></svg>");
        Add(ordered);
        Svg.Add($"</g>");
    }

    public Markup Draw(string heading) => ToFigure(heading, across.Title, Height, Scale.LabelLength);

    protected override (double X, double Y) PlaceOf(double along, double value) =>
        (along, 100 * (1 - Scale.ShareOf(value)));

    double AlongOf(double number) => Inset + ((100 - (2 * Inset)) * across.ShareOf(number));
}

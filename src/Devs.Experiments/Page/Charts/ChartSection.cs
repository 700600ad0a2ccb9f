using Devs.Experiments.Deciding;
using MathNet.Numerics.Statistics;

namespace Devs.Experiments.Page.Charts;

/// <summary>
/// A chart of each measure, of the kind that suits the designs, and of each trade-off that was asked about.
/// </summary>
internal sealed class ChartSection(Designs designs)
{
    const int MaxRows = 12;
    const int MaxRowLabel = 48;
    const int MaxNumbered = 24;
    const int MaxTried = 2000;

    readonly Curves? curves = Curves.Find(designs);

    /// <param name="designs">The designs.</param>
    /// <param name="tried">Those of a search, whose few runs give only rough means.</param>
    public static Markup Of(Designs designs, IReadOnlyList<Candidate> tried)
    {
        if (designs.All.Count == 0)
            return new();

        var charts = new ChartSection(designs);
        var source = designs.Setup.Definition.IsOptimization ? ", from the runs that chose among the designs" : "";
        var section = new Markup($"<section><h2>Charts</h2>\n");
        section.Add($"<p class=\"aside\">Dots are means, and bars are 95% confidence intervals{source}.</p>\n");
        section.Add($"<div class=\"charts\">\n");
        section.AddEach(charts.TradeOffs(tried).Concat(designs.Measures.Select(charts.ChartOf)), chart => $"{chart}");
        return section.Add($"</div></section>");
    }

    /// <summary>
    /// Each limited measure against the objective. Along one factor, the measure's own chart shows as much.
    /// </summary>
    IEnumerable<Markup> TradeOffs(IReadOnlyList<Candidate> tried)
    {
        var question = designs.Question;
        if (question.Objective?.Measure is not { } objective || (designs.Varied.Count < 2 && tried.Count == 0))
            yield break;

        var stride = 1 + (tried.Count / MaxTried);
        var others = tried.Where((design, index) => index % stride == 0 && !design.HasFailed).ToList();
        var across = new Axis(objective, question.UnitOf(objective), designs.All.Concat(others).Select(ObjectiveOf));
        foreach (var measure in question.Measures.Skip(1))
        {
            var scale = Axis.Of(measure, designs, others.Select(design => design[measure].Mean), isUpright: true);
            var plot = new UprightPlot(designs, measure, scale, across, ObjectiveOf);
            others.ForEach(design => plot.AddFaint(ObjectiveOf(design), design[measure].Mean));
            plot.Add(designs.All);
            if (others.Count != 0)
                plot.Explain("faint", "tried in the search, on few runs");
            yield return plot.Draw($"{scale.Title} against {objective}");
        }

        double ObjectiveOf(Candidate design) => design[objective].Mean;
    }

    Markup ChartOf(string measure)
    {
        var all = designs.All;
        var hasRows =
            curves is null && all.Count <= MaxRows && all.All(one => designs.NameOf(one).Length <= MaxRowLabel);
        var hasRuns =
            (hasRows || (curves?.Count == 1 && all.Count <= MaxRows)) && !designs.Question.Costs.Contains(measure);
        var runs = hasRuns ? all.SelectMany(design => Plot.RunsOf(design, measure)) : [];
        var scale = Axis.Of(measure, designs, runs, isUpright: !hasRows);
        if (hasRows)
            return new RowPlot(designs, measure, scale).Draw(hasRuns);

        var factor = curves?.Factor ?? (all.Count > MaxNumbered ? StrongestFactor(measure) : null);
        Func<Candidate, double> numberOf = factor is null ? design => designs.NumberOf(design) : factor.NumberOf;
        var across = new Axis(
            factor?.Name ?? "design, by its number in the tables",
            factor?.Unit,
            all.Select(numberOf)
        );
        var plot = new UprightPlot(designs, measure, scale, across, numberOf);
        if (hasRuns)
        {
            foreach (var (design, value) in all.SelectMany(one => Plot.RunsOf(one, measure), (one, run) => (one, run)))
                plot.AddFaint(numberOf(design), value);
            plot.Explain("faint", "single runs");
        }

        if (curves is not null)
            curves.DrawOn(plot);
        else
            plot.Add(all);
        if (curves is null && factor is not null)
            plot.Explain("mean", "designs, which differ in other factors too");
        return plot.Draw(scale.Title);
    }

    /// <summary>The numeric factor that a measure follows most closely, if there is one.</summary>
    FactorColumn? StrongestFactor(string measure)
    {
        var measured = designs.All.Where(design => design[measure].Count != 0).ToList();
        var means = measured.ConvertAll(design => design[measure].Mean);
        return designs
            .Varied.Where(factor => factor.IsNumeric)
            .MaxBy(factor => Math.Abs(Correlation.Pearson(measured.Select(factor.NumberOf), means)));
    }
}

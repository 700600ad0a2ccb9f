using Devs.Experiments.Page;

namespace Devs.Experiments.Fitting;

/// <summary>A web page with the conclusion, two plots for each family, and the ranking.</summary>
internal static class FitPage
{
    public static string Of(DistributionFit fit) =>
        Frame.Of(fit.Column.Title, FitText.Summary(fit), Answer(fit), fit.Families.Count == 0 ? new() : Families(fit));

    static Markup Answer(DistributionFit fit)
    {
        var mood = fit is { HasFit: true, IsIndependent: true } ? "sure" : "unsure";
        return new Markup($"<section class=\"answer {mood}\"><h2>{Breakable(fit.Code)}</h2>\n")
            .AddEach(fit.Notes.Prepend(FitText.Conclusion(fit)), sentence => $"<p>{sentence}</p>\n")
            .Add($"</section>");
    }

    static Markup Families(DistributionFit fit)
    {
        var rows = new Markup().AddEach(FitText.Rows(fit), row => $"{Row("td", row)}");
        return new Markup(
            $"""
            <h2>{(fit.HasFit ? "The best" : "The nearest")}: {fit.Families[0].Distribution}</h2>
            {Plots(fit, fit.Families[0])}
            <h2>Ranking</h2>
            <div class="table" tabindex="0" role="region" aria-label="Ranking"><table>
            {Row("th", FitText.Header)}{rows}</table></div>
            <p class="aside">ΔBIC weighs the likelihood of the data against the number of parameters: 0 is best, and a
            difference below 2 means little. Distance is the largest error in the share of the values below any bound.
            A family fits if p is at least 0.01 and its mean agrees with that of the data.</p>
            <h2>The other families</h2>

            """
        ).AddEach(fit.Families.Skip(1), family => $"{Folded(fit, family)}\n");
    }

    static Markup Folded(DistributionFit fit, FittedFamily family) =>
        new Markup($"<details><summary>{family.Distribution}: {FitText.VerdictOn(family)}</summary>").Add(
            $"{Plots(fit, family)}</details>"
        );

    static Markup Plots(DistributionFit fit, FittedFamily family)
    {
        var plots = new FitPlots(fit.Data, family, fit.Column.Unit);
        return new($"<div class=\"charts\">{plots.Histogram()}{plots.Quantiles()}</div>");
    }

    static Markup Row(string tag, string[] cells) =>
        new Markup($"<tr><{tag} class=\"text long\">{Breakable(cells[0])}<{tag} class=\"text\">{cells[1]}")
            .AddEach(cells[2..], figure => $"<{tag}>{figure}")
            .Add($"\n");

    // On a narrow screen, a line of code should break before a call, and not in a number.
    static Markup Breakable(string code) =>
        Markup.Verbatim(
            new Markup($"{code}").ToString().Replace(").", ")<wbr>.").Replace("Distribution.", "Distribution<wbr>.")
        );
}

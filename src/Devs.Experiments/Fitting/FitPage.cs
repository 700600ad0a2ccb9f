using static System.Net.WebUtility;

namespace Devs.Experiments.Fitting;

/// <summary>A web page with the conclusion, two plots for each family, and the ranking.</summary>
internal static class FitPage
{
    public static string Of(DistributionFit fit) =>
        $$"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <title>{{HtmlEncode(fit.Column.Title)}}</title>
            <style>
            :root { color-scheme: light dark; --ink: light-dark(#1d2433, #e4e8f0); --faint: light-dark(#d9dee8, #39414f); --data: light-dark(#2458c6, #7fb0ff); --fit: light-dark(#b8440a, #ffa566) }
            body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); max-width: 860px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
            h1 { font-size: 1.5rem; line-height: 1.25 } h2 { font-size: 1.15rem; margin-top: 2rem }
            .answer { display: block; font-size: 1.1rem; padding: .7rem 1rem; border: 1px solid var(--faint); border-radius: 6px; user-select: all }
            .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 320px), 1fr)); gap: 1rem 2rem; margin: 1rem 0 }
            figure { margin: 0; break-inside: avoid } figcaption, .key { font-size: .87rem }
            svg { width: 100%; font-size: 13px } text { fill: var(--ink) } line { stroke: var(--faint) }
            rect { fill: var(--data); opacity: .45 } circle { fill: var(--data) } polyline { fill: none; stroke: var(--fit); stroke-width: 2 }
            .ranking { overflow-x: auto } table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
            th, td { padding: .3rem .4rem; border-bottom: 1px solid var(--faint); text-align: right; white-space: nowrap }
            tr > :nth-child(-n+2) { text-align: left } td:first-child { white-space: normal; overflow-wrap: normal }
            summary { cursor: pointer; padding: .3rem 0 }
            @media (max-width: 480px) { .answer { font-size: .95rem } table { font-size: .8rem } th, td { padding: .3rem .2rem } }
            @media print { details:not([open]), .others { display: none } }
            </style>
            <main>
            <h1>{{HtmlEncode(fit.Column.Title)}}</h1>
            <p>{{HtmlEncode(FitText.Summary(fit))}}</p>
            <code class="answer">{{HtmlEncode(fit.Code)}}</code>
            <p><strong>{{HtmlEncode(FitText.Conclusion(fit))}}</strong></p>
            {{string.Concat(fit.Notes.Select(note => $"<p>{HtmlEncode(note)}</p>\n"))}}
            {{(fit.Families.Count == 0 ? "" : Families(fit))}}
            </main>
            </html>

            """;

    static string Families(DistributionFit fit) =>
        $"""
            <h2>{(fit.HasFit ? "The best" : "The nearest")}: {HtmlEncode(fit.Families[0].Distribution.ToString())}</h2>
            {Plots(fit, fit.Families[0])}
            <h2>Ranking</h2>
            <div class="ranking" tabindex="0" role="region" aria-label="Ranking"><table>
            {Row("th", FitText.Header)}{string.Concat(FitText.Rows(fit).Select(row => Row("td", row)))}</table></div>
            <p class="key">ΔBIC weighs the likelihood of the data against the number of parameters: 0 is best, and a
            difference below 2 means little. Distance is the largest error in the share of the values below any bound.
            A family is rejected if p is below 0.01, or if its mean is clearly not that of the data.</p>
            <h2 class="others">The other families</h2>
            {string.Concat(fit.Families.Skip(1).Select(family => Folded(fit, family)))}
            """;

    static string Folded(DistributionFit fit, FittedFamily family) =>
        $"<details><summary>{HtmlEncode(family.Distribution.ToString())}: {FitText.VerdictOn(family)}</summary>"
        + $"{Plots(fit, family)}</details>\n";

    static string Plots(DistributionFit fit, FittedFamily family)
    {
        var plots = new FitPlots(fit.Data, family, fit.Column.Unit);
        return $"<div class=\"plots\">{plots.Histogram()}\n{plots.Quantiles()}</div>";
    }

    // On a narrow screen, a line of code may break before a call or inside it, but not in a number.
    static string Breakable(string text) => HtmlEncode(text).Replace(").", ")<wbr>.").Replace("(", "(<wbr>");

    static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Breakable(cell)}"))}\n";
}

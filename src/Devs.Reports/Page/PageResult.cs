using Devs.Inspection;
using static Devs.Reports.Page.PageJson;

namespace Devs.Reports.Page;

/// <summary>What one station, resource or statistic measured, for its card in results.js.</summary>
internal static class PageResult
{
    /// <param name="result">What was measured.</param>
    /// <param name="model">What the page knows its model by.</param>
    /// <param name="text">Words the figures.</param>
    public static Members Of(RunResult result, object model, ReadableText text) =>
        new()
        {
            ["model"] = model,
            ["member"] = result.Member,
            ["kind"] = result.Kind,
            ["since"] = result.Since,
            ["figures"] = result.Figures.Select(figure => new Members
            {
                ["name"] = figure.Name,
                ["value"] = figure.Value,
                ["text"] = text.Figure(figure),
            }),
            ["histograms"] = result.Histograms.Select(Describe),
            ["series"] = result.Series.Select(Describe),
        };

    static Members Describe(ResultHistogram histogram) =>
        new()
        {
            ["name"] = histogram.Name,
            ["kind"] = histogram.Kind.ToString().ToLowerInvariant(),
            ["bins"] = histogram.Bins.Select(bin => Row(bin.From, bin.To, bin.Count)),
        };

    static Members Describe(ResultSeries series) =>
        new()
        {
            ["name"] = series.Name,
            ["kind"] = series.Kind.ToString().ToLowerInvariant(),
            ["width"] = series.Width,
            ["means"] = series.Means,
            ["weights"] = series.Weights,
            ["peaks"] = series.Peaks,
        };
}

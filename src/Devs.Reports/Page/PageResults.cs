using Devs.Inspection;
using Devs.Reports.Summarising;
using static Devs.Reports.Page.PageJson;

namespace Devs.Reports.Page;

/// <summary>What the reported models measured, for results.js.</summary>
internal sealed class PageResults(RunSummary run, ReadableText text)
{
    /// <summary>Why the page has no results, or null.</summary>
    public string? WhyNone =>
        run.Ending switch
        {
            null => "The trace is cut short, so it lacks the results, which are in its last line.",
            { Results.Items: [] } => "The trace holds no results of stations, resources, tallies or levels. "
                + "Either the model has none, or an earlier release wrote the trace.",
            _ => null,
        };

    public Members? Build()
    {
        if (run.Ending is not { Results.Items: [_, ..] results } end)
            return null;

        var numbers = run.Models.ToDictionary(model => model.Model.Id, model => model.Number);
        return new()
        {
            ["from"] = run.Header.Time,
            ["to"] = end.Time,
            ["items"] = results
                .Where(result => result.ModelId is { } id && numbers.ContainsKey(id))
                .Select(result => Describe(result, numbers[result.ModelId!.Value])),
        };
    }

    Members Describe(RunResult result, int model) =>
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

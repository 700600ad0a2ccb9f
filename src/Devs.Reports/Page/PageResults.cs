using Devs.Reports.Summarising;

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
                .Select(result => PageResult.Of(result, numbers[result.ModelId!.Value], text)),
        };
    }
}

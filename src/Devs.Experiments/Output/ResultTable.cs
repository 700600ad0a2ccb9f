using Spectre.Console;

namespace Devs.Experiments.Output;

/// <summary>The estimates as a table, and the warnings and failures as sentences.</summary>
internal static class ResultTable
{
    const int MaxListed = 10;

    // Wide enough that no cell is wrapped.
    const int ConsoleWidth = 10_000;

    public static string Of(IReadOnlyList<string> measures, IReadOnlyList<PointResult> points)
    {
        var table = new Table().Border(TableBorder.Markdown);
        foreach (var (index, heading) in Header(measures).Index())
            table.AddColumn(
                new TableColumn(new Text(heading)) { Alignment = index == 0 ? Justify.Left : Justify.Right }
            );
        foreach (var point in points)
            table.AddRow(Row(point, measures).Select(cell => new Text(cell)));

        var lines = Render(table).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return string.Join('\n', lines);
    }

    public static string[] Header(IReadOnlyList<string> measures) => ["point", "runs", .. measures];

    public static string[] Row(PointResult point, IReadOnlyList<string> measures) =>
        [point.Label, Invariant($"{point.SuccessCount}"), .. measures.Select(measure => Cell(point, measure))];

    public static IEnumerable<string> Notes(IReadOnlyList<PointResult> points, IReadOnlyList<string> warnings)
    {
        var marked = warnings.Select(warning => $"warning: {warning}");
        var failures = points.SelectMany(point => point.Failures, Describe);
        return Shortened([.. marked], "more warnings are in Warnings").Concat(Shortened([.. failures], "more failed"));
    }

    static List<string> Shortened(List<string> all, string rest)
    {
        if (all.Count <= MaxListed)
            return all;
        return [.. all.Take(MaxListed), Invariant($"And {all.Count - MaxListed} {rest}.")];
    }

    static string Describe(PointResult point, Replication run) =>
        Invariant($"Replication {run.Number} at {point.Label} failed, and seed {run.Seed} repeats it: {run.Error}");

    static string Cell(PointResult point, string measure)
    {
        var estimate = point[measure];
        return estimate.Count == point.SuccessCount ? $"{estimate}" : Invariant($"{estimate} ({estimate.Count} runs)");
    }

    static string Render(Table table)
    {
        using var text = new StringWriter();
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new() { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = ConsoleWidth;
        console.Write(table);
        return text.ToString();
    }
}

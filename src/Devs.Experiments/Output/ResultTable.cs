using Devs.Experiments.Deciding;
using Spectre.Console;

namespace Devs.Experiments.Output;

/// <summary>The estimates as a table, and the warnings and failures as sentences.</summary>
internal static class ResultTable
{
    const int MaxListed = 10;

    // Wide enough that no cell is wrapped.
    const int ConsoleWidth = 10_000;

    public static string Of(Setup setup, IReadOnlyList<PointResult> points)
    {
        var question = setup.Question;
        var table = new Table().Border(TableBorder.Markdown);
        var factors = setup.FactorNames is [] ? "point" : string.Join(", ", setup.FactorNames);
        table.AddColumn(new TableColumn(new Text(factors)) { Alignment = Justify.Left });
        foreach (
            var heading in setup.Measures.Select(one => Figures.Heading(one, question.UnitOf(one))).Prepend("runs")
        )
            table.AddColumn(new TableColumn(new Text(heading)) { Alignment = Justify.Right });
        foreach (var point in points)
        {
            var figures = setup.Measures.Select(measure => Cell(point, measure, question));
            string[] cells = [point.Label, Invariant($"{point.SuccessCount}"), .. figures];
            table.AddRow(cells.Select(cell => new Text(cell)));
        }

        var lines = Render(table).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return string.Join('\n', lines);
    }

    public static IEnumerable<string> Notes(IReadOnlyList<PointResult> points, IReadOnlyList<string> warnings)
    {
        var marked = warnings.Select(warning => $"warning: {warning}");
        return Shortened([.. marked], "more warnings are in Warnings")
            .Concat(Shortened([.. Failures(points)], "more failed"));
    }

    public static IEnumerable<string> Failures(IEnumerable<PointResult> points) =>
        points.SelectMany(point => point.Failures, Describe);

    static List<string> Shortened(List<string> all, string rest)
    {
        if (all.Count <= MaxListed)
            return all;
        return [.. all.Take(MaxListed), Invariant($"And {all.Count - MaxListed} {rest}.")];
    }

    static string Describe(PointResult point, Replication run) =>
        Invariant($"Replication {run.Number} at {point.Label} failed, and seed {run.Seed} repeats it: {run.Error}");

    static string Cell(PointResult point, string measure, Question question)
    {
        var estimate = point[measure];
        var unit = question.UnitOf(measure);
        var isPlain = point.IsBiased || (unit is null && !question.Costs.Contains(measure));
        var figure = isPlain ? $"{estimate}" : Figures.Bare(estimate, unit);
        return estimate.Count == point.SuccessCount ? figure : Invariant($"{figure} ({estimate.Count} runs)");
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

using Devs.Experiments.Deciding;
using Devs.Experiments.Output;

namespace Devs.Experiments.Page;

/// <summary>The figures of some designs, in as many tables as it takes for each to fit a sheet of paper.</summary>
/// <param name="designs">Numbers and names them.</param>
/// <param name="rows">The designs to list, with runs on the same seeds.</param>
internal sealed class DesignTables(Designs designs, IReadOnlyList<Candidate> rows)
{
    const int MaxRowsInFull = 40;
    const int LeadersShown = 15;

    // Widths are in characters.
    const int SheetWidth = 104;
    const int MaxKeyWidth = 40;
    const int MaxTextWidth = 26;
    const int Padding = 3;

    readonly Question question = designs.Question;
    readonly Candidate? best = rows.FirstOrDefault(designs.IsBest);

    /// <summary>All rows or, if they are many, the leaders with the rest folded away.</summary>
    public Markup Write(string name)
    {
        if (rows.Count <= MaxRowsInFull || !question.IsAsked)
            return Tables(name, rows);

        var leaders = Candidate.Ranked(rows, question).OrderByDescending(designs.IsBest).Take(LeadersShown);
        return new(
            $"""
            <p>The {LeadersShown} leading designs of {rows.Count:N0}:</p>
            {Tables($"{name}, the leaders", [.. leaders])}
            <details><summary>All {rows.Count:N0} designs</summary>{Tables(name, rows)}</details>
            """
        );
    }

    Markup Tables(string name, IReadOnlyList<Candidate> shown)
    {
        var factors = designs.Varied.Select(factor => ColumnOf(factor, shown)).ToList();
        List<Column> keys = [new("No.", [.. shown.Select(design => Invariant($"{designs.NumberOf(design)}"))])];
        List<Column> rest = [.. FigureColumns(shown)];

        // Factors that take much room are listed once, and the number stands for them in the other tables.
        if (factors.Sum(column => column.Width) <= MaxKeyWidth)
            keys.AddRange(factors);
        else
            rest.InsertRange(0, factors);

        var tables = new Markup();
        var parts = Pack(rest, SheetWidth - keys.Sum(column => column.Width));
        foreach (var (index, part) in parts.Index())
        {
            var label = parts.Count == 1 ? name : Invariant($"{name}, part {index + 1} of {parts.Count}");
            tables.Add($"<div class=\"table\" role=\"region\" tabindex=\"0\" aria-label=\"{label}\">");
            tables.Add($"{Table([.. keys, .. part], shown)}</div>\n");
        }
        return tables;
    }

    static List<List<Column>> Pack(List<Column> columns, int width)
    {
        List<List<Column>> parts = [];
        foreach (var column in columns)
        {
            if (parts is [.., var last] && last.Sum(other => other.Width) + column.Width <= width)
                last.Add(column);
            else
                parts.Add([column]);
        }
        return parts;
    }

    Markup Table(List<Column> columns, IReadOnlyList<Candidate> shown)
    {
        var table = new Markup($"<table><thead><tr>");
        table.AddEach(columns, column => $"<th{column.Attributes}>{column.Heading}");
        table.Add($"<tbody>\n");
        foreach (var (row, design) in shown.Index())
        {
            if (designs.IsBest(design))
                table.Add($"<tr class=\"best\">");
            else
                table.Add($"<tr>");
            table.AddEach(columns, column => $"<td{column.Attributes}>{column.Cells[row]}").Add($"\n");
        }
        return table.Add($"</table>");
    }

    static Column ColumnOf(FactorColumn factor, IReadOnlyList<Candidate> shown) =>
        new(factor.Heading, [.. shown.Select(design => factor.LevelOf(design)?.Bare ?? "–")], !factor.IsNumeric);

    IEnumerable<Column> FigureColumns(IReadOnlyList<Candidate> shown)
    {
        var verdicts = shown.Select(VerdictOn).ToArray();
        if (Array.Exists(verdicts, verdict => verdict != ""))
            yield return new("Verdict", verdicts, IsText: true);
        yield return new("Runs", [.. shown.Select(design => Invariant($"{design.Result.SuccessCount:N0}"))]);

        foreach (var measure in designs.Measures)
        {
            var unit = question.UnitOf(measure);
            yield return new(Figures.Heading(measure, unit), [.. shown.Select(design => Cell(design, measure))]);
            if (best is not null && measure == question.Objective?.Measure && !question.HasKnownObjective)
            {
                var heading = Figures.Heading("against the recommended", unit == Figures.Percent ? "points" : unit);
                yield return new(heading, [.. shown.Select(DifferenceOf)]);
            }
        }
    }

    string Cell(Candidate design, string measure)
    {
        var estimate = design[measure];
        var figure = Figures.Bare(estimate, question.UnitOf(measure));
        var hasGaps = estimate.Count != 0 && estimate.Count != design.Result.SuccessCount;
        return hasGaps ? $"{figure} ({Prose.Counted(estimate.Count, "run")})" : figure;
    }

    string DifferenceOf(Candidate design)
    {
        if (design == best || design.HasFailed)
            return "";
        var objective = question.Objective!;
        var lead = best!.LeadOver(design);
        var difference = lead with { Mean = objective.LossOf(lead.Mean) };
        var (mean, halfWidth) = Figures.PartsOf(difference, question.UnitOf(objective.Measure));
        return $"{(difference.Mean > 0 ? "+" : "")}{mean}{(halfWidth is null ? "" : $" ± {halfWidth}")}";
    }

    string VerdictOn(Candidate design)
    {
        if (designs.IsBest(design))
            return "Recommended";
        if (design.Result.IsBiased)
            return Invariant($"no interval: {design.Result.BiasingFailures} of the runs failed");
        if (design.HasFailed)
            return "runs gave no value";
        if (question.Limits.Count == 0)
            return "";

        var weakest = question.Limits.Where(limit => design.StandingTo(limit) == design.Standing);
        var measures = Prose.List(weakest.Select(limit => limit.Measure).Distinct());
        return design.Standing switch
        {
            Standing.Meets => "within limits",
            Standing.Misses => $"misses on {measures}",
            _ => $"unsure on {measures}",
        };
    }

    sealed record Column(string Heading, string[] Cells, bool IsText = false)
    {
        readonly int longest = Cells.Select(cell => cell.Length).DefaultIfEmpty().Max();

        /// <summary>Headings wrap between words, and so do long texts.</summary>
        public int Width =>
            Padding
            + Math.Max(
                IsText ? Math.Min(MaxTextWidth, longest) : longest,
                Math.Min(MaxTextWidth, Heading.Split(' ').Max(word => word.Length))
            );

        public Markup Attributes =>
            IsText ? new($" class=\"{(longest > MaxTextWidth ? "text long" : "text")}\"") : new();
    }
}

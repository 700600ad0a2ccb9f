namespace Devs.Experiments.Fitting;

/// <summary>The words and the table of a fit, for a terminal and for its page.</summary>
internal static class FitText
{
    public const string FitTheGaps = "fit their gaps with --gaps or FitOptions.Gaps";

    public static readonly string[] Header = ["Distribution", "Verdict", "ΔBIC", "Distance", "p"];

    public static string Of(DistributionFit fit)
    {
        List<string> lines = [fit.Code, Conclusion(fit), $"{fit.Column.Title}: {Summary(fit)}", .. fit.Notes];
        if (fit.Families.Count != 0)
            lines.AddRange(["", .. Aligned([Header, .. Rows(fit)])]);
        return string.Join(Environment.NewLine, lines);
    }

    public static string Conclusion(DistributionFit fit)
    {
        if (fit.Families.Count == 0)
            return "All the values are the same.";
        if (double.IsNaN(fit.Families[0].PValue))
            return "There are too few different values to test the fit, so draw from the values themselves.";
        if (!fit.HasFit)
            return "No family fits, so draw from the values themselves. In code, DistributionFit's Best does that.";

        var best = fit.Families[0];
        var how = best.Verdict == FitVerdict.Fits ? "fits" : "is not exact, but comes close";
        var but = fit.IsIndependent ? "" : " But that holds only for values that are independent.";
        return $"{best.Name} {how}, and is the best of {fit.Families.Count} families.{but}";
    }

    public static string Summary(DistributionFit fit)
    {
        var data = fit.Data;
        var unit = fit.Column.Unit is { } symbol ? $" {symbol}" : "";
        return Invariant($"{data.Count:N0} {(data.AreGaps ? "gaps" : "values")} ")
            + $"from {Figure(data.Sorted[0])} to {Figure(data.Sorted[^1])}{unit}, "
            + $"with mean {Figure(data.Mean)} and standard deviation {Figure(data.Deviation)}.";
    }

    public static IEnumerable<string[]> Rows(DistributionFit fit)
    {
        var least = fit.Families.Select(family => family.Bic).DefaultIfEmpty().Min();
        return fit.Families.Select(family =>
            new[]
            {
                family.Distribution.ToString(),
                VerdictOn(family),
                family.Bic - least < 1e5 ? Invariant($"{family.Bic - least:F1}") : ">99999",
                Invariant($"{family.Distance:F3}"),
                family.PValue switch
                {
                    double.NaN => "-",
                    < 0.001 => "<0.001",
                    var p => Invariant($"{p:F3}"),
                },
            }
        );
    }

    public static string VerdictOn(FittedFamily family) =>
        family.Verdict switch
        {
            FitVerdict.Fits => "fits",
            FitVerdict.Close => "close",
            _ => double.IsNaN(family.PValue) ? "untested" : "rejected",
        };

    /// <summary>Four digits, or all those of a whole part.</summary>
    public static string Figure(double value) =>
        value is >= 1000 and < 1e12 ? Invariant($"{value:F0}") : Invariant($"{value:G4}");

    // The columns of words keep to the left, and those of numbers to the right.
    static IEnumerable<string> Aligned(string[][] rows)
    {
        var widths = Header.Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        return rows.Select(row =>
            string.Join("  ", row.Select((cell, at) => at < 2 ? cell.PadRight(widths[at]) : cell.PadLeft(widths[at])))
        );
    }
}

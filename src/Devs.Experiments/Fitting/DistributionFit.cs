using Devs.Experiments.Fitting;
using Devs.Files;
using Devs.Library;

namespace Devs.Experiments;

/// <summary>Families of distributions, ranked by how well they fit some observed durations.</summary>
public sealed class DistributionFit
{
    internal const int MinValues = 10;

    // An empirical distribution of more values than this is not written out as C#.
    const int MaxListedValues = 12;

    DistributionFit(ObservedColumn column)
    {
        Column = column;
        Data = new(column.Values, column.Step, column.AreGaps);
        Families = Data.IsConstant ? [] : FamilySearch.Rank(Data);

        var dependence = column.Dependence ?? Independence.Doubt(column.Values, Data.CorrelationFromRounding);
        IsIndependent = dependence is null;
        Notes = [.. column.Notes.Concat(FitNotes.Of(this)).Prepend(dependence).OfType<string>()];
    }

    /// <summary>The families, best first: by their verdict, and then by their BIC.</summary>
    public IReadOnlyList<FittedFamily> Families { get; }

    /// <summary>Whether any family fits or comes close, or all values are the same.</summary>
    public bool HasFit => Families.Count == 0 || Families[0].Verdict != FitVerdict.Rejected;

    /// <summary>False if the order of the values shows a pattern, which no single distribution has.</summary>
    public bool IsIndependent { get; }

    /// <summary>What to draw from: the best family or, if none fits, the values themselves.</summary>
    public Distribution Best =>
        Data.IsConstant ? Data.Sorted[0]
        : HasFit ? Families[0].Distribution
        : Distribution.Empirical(Values);

    /// <summary>The values that were fitted, in their order.</summary>
    public IReadOnlyList<double> Values => Column.Values;

    /// <summary>What to know before using the result, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal ObservedColumn Column { get; }

    internal Observations Data { get; }

    /// <summary><see cref="Best"/> as C#.</summary>
    internal string Code
    {
        get
        {
            if (Data.IsConstant)
                return $"Distribution.Constant({Best})";
            if (HasFit)
                return Families[0].Code;
            if (Data.Distinct.Count > MaxListedValues)
                return "Distribution.Empirical(values)";

            var values = string.Join(", ", Data.Distinct.Select(cell => Invariant($"{cell.First}")));
            var counts = string.Join(", ", Data.Distinct.Select(cell => cell.Count));
            return $"Distribution.Empirical([{values}], [{counts}])";
        }
    }

    /// <summary>Fits at least 10 durations.</summary>
    /// <param name="values">In the order in which they were observed, so that a pattern in it can be found.</param>
    /// <exception cref="ArgumentException">There are too few, or one is negative or not finite.</exception>
    public static DistributionFit Of(IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        double[] all = [.. values];
        if (Array.FindIndex(all, value => !Observations.IsDuration(value)) is >= 0 and var wrong)
        {
            throw new ArgumentException(
                Invariant($"The value at index {wrong} is {all[wrong]}, but {Observations.DurationRule}."),
                nameof(values)
            );
        }
        if (all.Length < MinValues)
            throw new ArgumentException($"A fit needs at least {MinValues} values, not {all.Length}.", nameof(values));
        return new(new(all, "Values") { Step = Rounding.StepOf(all) });
    }

    /// <summary>Fits a column of a CSV or .xlsx file: its numbers or durations, or the gaps between its timestamps.</summary>
    /// <exception cref="InvalidDataException">The file is wrong. The message names the cell.</exception>
    /// <exception cref="ArgumentException">An option is wrong.</exception>
    public static DistributionFit FromFile(string path, string column, FitOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        ArgumentException.ThrowIfNullOrWhiteSpace(column);
        return new(new ColumnReader(path, column.Trim(), options ?? new()).Read());
    }

    /// <summary>Writes a web page with the ranking, and a histogram and a Q–Q plot for each family.</summary>
    public void WriteHtml(string path) => WholeFile.Write(path, FitPage.Of(this));

    /// <summary>The best distribution as C#, and then the notes and the ranking.</summary>
    public override string ToString() => FitText.Of(this);
}

namespace Devs.Experiments.Fitting;

/// <summary>What a reader should know about the values and the result.</summary>
internal static class FitNotes
{
    const int FewValues = 50;
    const double NotableZeros = 0.02;

    // One value matters if it alone makes the mean this much greater.
    const double OutlierEffect = 1.1;

    public static IEnumerable<string> Of(DistributionFit fit)
    {
        var data = fit.Data;
        if (data.IsConstant)
            yield break;

        if (data.Count < FewValues)
            yield return $"With only {data.Count} values, the test can hardly tell one family from another.";
        if (HasOutlier(data))
        {
            yield return $"The greatest value, {FitText.Figure(data.Sorted[^1])}, lies far beyond the next, "
                + $"{FitText.Figure(data.Sorted[^2])}, and sways the result. Check that it is real.";
        }
        if (data.IsCoarse && fit.HasFit && !fit.Families[0].IsWhole)
        {
            var what = data.AreGaps ? "times" : "values";
            var counts = data is { Step: 1, AreGaps: false } ? " If they are counts, add .Rounded()." : "";
            yield return $"The fit allows for the {what} being rounded to steps of {FitText.Figure(data.Step)}.{counts}";
        }
        if (data.Step > data.Mean)
            yield return "The rounding is coarser than the mean, so the data say little about the shape.";
        if (fit.HasFit ? fit.Families[0].HasZeros : data.Zeros > NotableZeros * data.Count)
        {
            var meaning = data.AreGaps ? "Events may come in groups." : "If 0 stands for no value, empty those cells.";
            yield return Invariant($"{data.Zeros:N0} of the values {(data.Zeros == 1 ? "is" : "are")} 0. {meaning}");
        }
    }

    static bool HasOutlier(Observations data)
    {
        var (next, greatest) = (data.Sorted[^2], data.Sorted[^1]);
        var meanOfRest = data.Sorted.SkipLast(1).Average();
        return next > 0 && greatest > 5 * next && data.Mean > OutlierEffect * meanOfRest;
    }
}

using Devs.Experiments.Output;

namespace Devs.Experiments;

/// <summary>How narrow a measure's confidence interval has to be.</summary>
public sealed class Precision
{
    Precision(string measure, double halfWidth, bool isRelative, int maxReplications)
    {
        ArgumentNullException.ThrowIfNull(measure);
        if (!(halfWidth > 0))
            throw new ArgumentOutOfRangeException(nameof(halfWidth), halfWidth, "A precision must be positive.");
        Measure = measure;
        HalfWidth = halfWidth;
        IsRelative = isRelative;
        MaxReplications = maxReplications;
    }

    internal string Measure { get; }

    internal int MaxReplications { get; }

    double HalfWidth { get; }

    bool IsRelative { get; }

    /// <summary>A half-width of at most this much.</summary>
    public static Precision Absolute(string measure, double halfWidth, int maxReplications = 10_000) =>
        new(measure, halfWidth, isRelative: false, maxReplications);

    /// <summary>A half-width of at most this share of the mean.</summary>
    public static Precision Relative(string measure, double share, int maxReplications = 10_000) =>
        new(measure, share, isRelative: true, maxReplications);

    /// <summary>
    /// Whether a point has reached it. It has not if runs have failed, or if nearly all runs give the same value and
    /// the model draws random numbers.
    /// </summary>
    public bool IsMetBy(PointResult point)
    {
        ArgumentNullException.ThrowIfNull(point);
        return WhyUnmet(point) is null;
    }

    /// <summary>How many replications a point should have next: as many as it seems to need, up to double.</summary>
    internal int NextCount(PointResult point)
    {
        var done = point.Replications.Count;
        if (point.IsBiased || point.SuccessCount == 0)
            return done;

        var growth = Math.Clamp(NeededGrowth(point), 1, 2);
        return (int)Math.Min(MaxReplications, Math.Ceiling(done * growth));
    }

    /// <summary>Such as "wait to within 5% of its mean".</summary>
    internal string Describe(string? unit) =>
        IsRelative
            ? $"{Measure} to within {Figures.Exact(HalfWidth, Figures.Percent)} of its mean"
            : $"{Measure} to within {Figures.Gap(new(HalfWidth, 0, 1), unit)}";

    /// <summary>What the reader of a finished point should know, or null.</summary>
    internal string? WarningFor(PointResult point)
    {
        if (WhyUnmet(point) is { } reason)
            return $"The precision of \"{Measure}\" is not met at {point.Label}: {reason}.";

        var sample = point.SampleOf(Measure);
        if (point.IsExact || sample.Count >= sample.NeededCount)
            return null;
        return ResultWarnings.OfTooFewRuns(point, Measure);
    }

    string? WhyUnmet(PointResult point)
    {
        var estimate = point[Measure];
        if (point.IsBiased)
            return "runs have failed";
        if (estimate.Count < 2)
            return "fewer than two runs have a value";
        if (point.IsExact)
            return null;
        if (point.SampleOf(Measure).HasTooFewEvents)
            return "too few runs differ from the rest";
        return Shortfall(estimate) <= 1 ? null : Invariant($"{estimate.Count} runs give {estimate}");
    }

    double NeededGrowth(PointResult point)
    {
        var sample = point.SampleOf(Measure);
        if (sample.Count < 2)
            return 2;
        if (point.IsExact)
            return 1;
        if (sample.HasTooFewEvents)
            return 2;

        // An interval narrows with the root of the count.
        var shortfall = Shortfall(point[Measure]);
        return Math.Max(shortfall * shortfall, sample.NeededCount / sample.Count);
    }

    /// <summary>How many times wider an interval is than it should be.</summary>
    double Shortfall(Estimate estimate)
    {
        if (estimate.HalfWidth == 0)
            return 0;
        var wanted = IsRelative ? HalfWidth * Math.Abs(estimate.Mean) : HalfWidth;
        return estimate.HalfWidth / wanted;
    }
}

using Devs.Experiments.Output;

namespace Devs.Experiments.Deciding;

/// <summary>A bound on the mean of a measure.</summary>
internal sealed record Limit(string Measure, double Bound, bool IsUpper)
{
    // Sums of decimal fractions miss a bound that they meet on paper by about this share of it.
    const double Rounding = 1e-12;

    /// <summary>How far a value lies on the right side. It is negative on the wrong side.</summary>
    public double SlackOf(double value)
    {
        var slack = IsUpper ? Bound - value : value - Bound;
        return Math.Abs(slack) <= Rounding * Math.Abs(Bound) ? 0 : slack;
    }

    /// <summary>A slack as a share of the bound, so that those of different limits can be compared.</summary>
    public double ShareOf(double slack) => Bound == 0 ? slack : slack / Math.Abs(Bound);

    /// <summary>How a point stands, if its mean may be wrong by a half-width.</summary>
    public Standing StandingOf(PointResult point, double mean, double halfWidth)
    {
        var doubt = point.IsExact ? 0 : Math.Max(halfWidth, DoubtOfRareEvent(point));
        var slack = SlackOf(mean);
        if (slack >= 0)
            return slack >= doubt ? Standing.Meets : Standing.SeemsToMeet;
        return -slack > doubt ? Standing.Misses : Standing.SeemsToMiss;
    }

    /// <summary>Such as "at most 1 min".</summary>
    public string Describe(string? unit) => $"{(IsUpper ? "at most" : "at least")} {Figures.Exact(Bound, unit)}";

    // Ten days without an overflow give 0 ± 0, but allow one in 3 of 10 days. Each event seen allows about one more.
    double DoubtOfRareEvent(PointResult point)
    {
        if (!point.ValuesOf(Measure).All(run => run.Value is 0 or 1))
            return 0;
        var sample = point.SampleOf(Measure);
        return sample.HasTooFewEvents ? (3.0 + sample.Events) / sample.Count : 0;
    }
}

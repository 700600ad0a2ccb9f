using MathNet.Numerics.Statistics;

namespace Devs.Experiments;

/// <summary>The values of one measure at one point, and how far their interval can be trusted.</summary>
internal sealed class Sample
{
    const int MinEvents = 10;
    const int MaxRunsForLongTail = 1000;

    // Values that are this close, relative to their size, differ only by rounding.
    const double Tolerance = 1e-12;

    readonly double[] values;

    public Sample(IEnumerable<double> runs)
    {
        values = [.. runs.Where(double.IsFinite)];
        var usual = values.Order().ElementAtOrDefault(values.Length / 2);
        Events = values.Count(value => Math.Abs(value - usual) > Tolerance * Math.Abs(usual));
    }

    public int Count => values.Length;

    /// <summary>How many values differ from the median, which is the usual value if most runs share one.</summary>
    public int Events { get; }

    /// <summary>Whether most runs have one value, and too few have another to show how often and how far.</summary>
    public bool HasTooFewEvents => Events < MinEvents && 2 * Events < Count;

    /// <summary>
    /// How many values Student's interval needs to cover about 95%, given how skewed these are. For a rare event, it
    /// comes to about 25 occurrences.
    /// </summary>
    public double NeededCount
    {
        get
        {
            var square = Skewness * Skewness;

            // A small sample shows only part of a long tail's skewness, so a skewness above 1 asks for more runs.
            var forLongTail = Math.Min(25 * square * square, MaxRunsForLongTail);
            return 28 + Math.Ceiling(Math.Max(25 * square, forLongTail));
        }
    }

    /// <summary>Whether the values are more skewed than chance explains, and too few to make up for it.</summary>
    public bool IsTooSkewed
    {
        get
        {
            var standardError = Math.Sqrt(6.0 / Count);
            return Math.Abs(Skewness) > 3 * standardError && Count < 25 * Skewness * Skewness;
        }
    }

    double Skewness
    {
        get
        {
            var skewness = values.PopulationSkewness();
            return double.IsFinite(skewness) ? skewness : 0;
        }
    }
}

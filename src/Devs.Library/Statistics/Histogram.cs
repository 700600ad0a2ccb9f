using Devs.Inspection;

namespace Devs.Library;

/// <summary>A tally that also counts its observations in bins of equal width. A bin includes its lower edge.</summary>
[State, StateVersion(2, nameof(Migrate))]
public sealed partial class Histogram(double from, double to, int bins) : Tally
{
    // The distance from 1 to the next double, which bounds the relative error of rounding twice.
    const double Precision = 1.0 / (1L << 52);

    readonly double width = Require.Positive(to - from, nameof(to));
    readonly double? end = to;

    // First those below the bins, then the bins, then those beyond.
    readonly long[] counts = new long[Require.AtLeast(1, bins) + 2];

    [Transient]
    double[]? edges;

    /// <summary>The count of each bin.</summary>
    public ReadOnlySpan<long> Bins => counts.AsSpan(1, counts.Length - 2);

    /// <summary>How many lay below the first bin.</summary>
    public long Below => counts[0];

    /// <summary>How many lay beyond the last.</summary>
    public long Above => counts[^1];

    /// <summary>
    /// Where a bin starts. It is the number that you would write: ten bins from 0.1 to 1.1 have an edge at 0.3.
    /// </summary>
    public double EdgeOf(int bin)
    {
        var last = end ?? from + width;
        if (bin == 0 || bin == Bins.Length)
            return bin == 0 ? from : last;
        if (AsDecimal(from) is not { } low || AsDecimal(last) is not { } high)
            return from + (width * bin / Bins.Length);
        return ToDouble(low + ((high - low) * bin / Bins.Length));
    }

    /// <summary>Its figures, and the counts of its first bins.</summary>
    public override string ToString()
    {
        const int MaxListed = 20;
        if (Count == 0)
            return base.ToString();

        var listed = string.Join(' ', counts[1..^1].Take(MaxListed)) + (Bins.Length > MaxListed ? " ..." : "");
        var span = $"{Rounded.Of(EdgeOf(0))} to {Rounded.Of(EdgeOf(Bins.Length))}";
        return Invariant($"{base.ToString()}; bins from {span}: {listed}; below {Below}, above {Above}");
    }

    private protected override ResultBin[] AllBins() =>
        [
            new(double.NegativeInfinity, EdgeOf(0), Below),
            .. Enumerable.Range(0, Bins.Length).Select(bin => new ResultBin(EdgeOf(bin), EdgeOf(bin + 1), Bins[bin])),
            new(EdgeOf(Bins.Length), double.PositiveInfinity, Above),
        ];

    private protected override void Note(double value, double magnitude)
    {
        edges ??= [.. Enumerable.Range(0, Bins.Length + 1).Select(EdgeOf)];

        // A duration that is on an edge in ticks can come out just below it, as the difference of two doubles.
        var highest = value + (2 * Precision * magnitude);

        // The estimate can be off by rounding, so the edges decide.
        var bin = (int)Math.Clamp(Math.Floor((value - from) * Bins.Length / width), -1, Bins.Length);
        while (bin < Bins.Length && highest >= edges[bin + 1])
            bin++;
        while (bin >= 0 && highest < edges[bin])
            bin--;
        counts[bin + 1]++;
    }

    private protected override void Forget() => Array.Clear(counts);

    /// <summary>The shortest decimal that stands for a number, or null if decimal sums could not hold it.</summary>
    static decimal? AsDecimal(double number)
    {
        if (number != 0 && Math.Abs(number) is < 1e-10 or > 1e18)
            return null;

        var text = number.ToString(CultureInfo.InvariantCulture);
        return decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    // Parsing gives the nearest double, which a cast does not promise.
    static double ToDouble(decimal number) =>
        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // Version 1 kept only the width, from which EdgeOf works out the end.
    void Migrate(SavedState old) => edges = null;
}

using Devs.Inspection;

namespace Devs.Library;

/// <summary>
/// A tally that also knows its quantiles, to within 0.4% of their value for magnitudes from 10⁻¹² to 10¹².
/// It takes 80 KB, and as much again if there are negative values.
/// </summary>
[State]
public sealed partial class Quantiles : Tally
{
    // A bucket is a double's exponent and the first seven bits of its mantissa. Bucket 0 is for what is next to zero.
    const int DroppedBits = 52 - 7;
    const long FirstBucket = ((1023L - 40) << 7) - 1;
    const int Buckets = (80 << 7) + 1;

    readonly long[] positive = new long[Buckets];
    long[]? negative;

    /// <summary>The median.</summary>
    public double Median => At(0.5);

    /// <summary>The least value that this share of the observations does not exceed.</summary>
    /// <exception cref="InvalidOperationException">Its magnitude is beyond 10¹².</exception>
    public double At(double share)
    {
        if (share is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(share), share, "A share is between 0 and 1.");

        // The allowance keeps a product such as 0.07 × 100 from being rounded up to 8.
        var rank = (long)Math.Ceiling((share * Count) - 1e-9);
        if (rank <= 1 || Min == Max)
            return Min;
        if (rank == Count)
            return Max;

        var value = ValueOfRank(rank);
        RequireInRange(value);
        return Math.Clamp(value, Min, Max);
    }

    /// <summary>The share of the observations that did not exceed a value.</summary>
    /// <exception cref="InvalidOperationException">The value lies among observations beyond 10¹².</exception>
    public double ShareUpTo(double value)
    {
        if (value >= Max || value < Min)
            return value < Min ? 0 : 1;

        RequireInRange(value);
        var middle = Math.CopySign(MiddleOf(BucketOf(value)), value);
        var count = Ordered().TakeWhile(bucket => bucket.Value <= middle).Sum(bucket => bucket.Count);
        return count / (double)Count;
    }

    private protected override void Note(double value, double magnitude)
    {
        if (value >= 0)
        {
            positive[BucketOf(value)]++;
            return;
        }

        negative ??= new long[Buckets];
        negative[BucketOf(value)]++;
    }

    private protected override void Forget()
    {
        Array.Clear(positive);
        negative = null;
    }

    private protected override ResultFigure[] Figures()
    {
        if (Count == 0 || BucketOf(Math.Max(Max, -Min)) == Buckets - 1)
            return base.Figures();
        return [.. base.Figures(), Figure(nameof(Median), Median), Figure("90th percentile", At(0.9))];
    }

    // The last bucket takes all that is larger, and so says nothing of where a value lies.
    static void RequireInRange(double value)
    {
        if (BucketOf(value) == Buckets - 1)
            throw new InvalidOperationException("Quantiles cannot tell values beyond 10¹² apart; use a larger unit.");
    }

    static int BucketOf(double value) =>
        (int)Math.Clamp((BitConverter.DoubleToInt64Bits(Math.Abs(value)) >> DroppedBits) - FirstBucket, 0, Buckets - 1);

    static double MiddleOf(int bucket) =>
        bucket == 0
            ? 0
            : BitConverter.Int64BitsToDouble(((bucket + FirstBucket) << DroppedBits) + (1L << (DroppedBits - 1)));

    double ValueOfRank(long rank)
    {
        long passed = 0;
        foreach (var (value, count) in Ordered())
        {
            passed += count;
            if (passed >= rank)
                return value;
        }

        return Max;
    }

    IEnumerable<(double Value, long Count)> Ordered() =>
        (negative ?? [])
            .Select((count, bucket) => (-MiddleOf(bucket), count))
            .Reverse()
            .Concat(positive.Select((count, bucket) => (MiddleOf(bucket), count)));
}

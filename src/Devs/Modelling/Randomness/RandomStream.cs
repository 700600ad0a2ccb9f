using System.Numerics;
using Devs.Randomness;

namespace Devs;

/// <summary>
/// A model's own source of random numbers. It is seeded from the run's seed and the model's path below the root, and
/// gives the same numbers on every engine, in every process and in every release.
/// </summary>
public sealed partial class RandomStream
{
    /// <summary>The distance between the fractions that it draws.</summary>
    internal const double Step = 1.0 / (1L << 53);

    const ulong Unseeded = 1;

    // The state of xoroshiro128++, by Blackman and Vigna.
    ulong low = Unseeded,
        high = Unseeded;

    internal RandomStream() { }

    internal bool IsUntouched => low == Unseeded && high == Unseeded;

    /// <summary>Creates a stream that belongs to no run, for drawing outside a model.</summary>
    public static RandomStream FromSeed(long seed)
    {
        var stream = new RandomStream();
        stream.Seed(StreamKey.OfSeed(seed));
        return stream;
    }

    /// <summary>
    /// One of a series of unrelated seeds, such as those of an experiment's replications. It is below 2⁵⁰, so any
    /// reader of JSON or CSV holds it exactly.
    /// </summary>
    public static long DeriveSeed(long seed, int number) =>
        (long)(StreamKey.OfSeed(seed).Word((ulong)number + 1) >> 14);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(Hot.Inline)]
    public double NextDouble() => ToFraction(NextBits());

    /// <summary>A whole number from 0 to <paramref name="n"/> − 1, each equally likely.</summary>
    [MethodImpl(Hot.Inline)]
    public int Next(int n)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(n);
        if (Steering is not null && Steering.Next(0, (ulong)n) is { } chosen)
            return (int)chosen;

        // Scaling 64 bits to at most 31 leaves a bias below 2^-33.
        return (int)Math.BigMul(NextBits(), (ulong)n, out _);
    }

    /// <summary>True with probability <paramref name="p"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Bernoulli(double p)
    {
        if (p is not (>= 0 and <= 1))
            Refuse(nameof(p), p, "A probability is between 0 and 1.");
        if (Steering is not null && Steering.Bernoulli(p) is { } chosen)
            return chosen;
        return NextDouble() < p;
    }

    /// <summary>A number spread evenly between <paramref name="a"/> and <paramref name="b"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public double Uniform(double a, double b)
    {
        var width = b - a;
        if (width is not (>= 0 and <= double.MaxValue))
            Refuse(nameof(b), b, "The bounds must be finite, and the second no less than the first.");
        return a + (width * NextDouble());
    }

    /// <summary>An exponentially distributed number with this mean (not rate).</summary>
    [MethodImpl(Hot.Inline)]
    public double Exponential(double mean)
    {
        if (!(mean >= 0))
            Refuse(nameof(mean), mean, "The mean of an exponential distribution cannot be negative.");
        return mean * ExponentialZiggurat.Draw(this);
    }

    /// <summary>A normally distributed number with this mean and standard deviation.</summary>
    public double Normal(double mean, double sd)
    {
        if (!double.IsFinite(mean))
            Refuse(nameof(mean), mean, "The mean must be finite.");
        if (sd is not (>= 0 and <= double.MaxValue))
            Refuse(nameof(sd), sd, "A standard deviation is finite and not negative.");

        // Marsaglia's polar method.
        while (true)
        {
            double x = (2 * NextDouble()) - 1,
                y = (2 * NextDouble()) - 1,
                square = (x * x) + (y * y);
            if (square is > 0 and < 1)
                return mean + (sd * x * Math.Sqrt(-2 * StreamMath.Log(square) / square));
        }
    }

    [MethodImpl(Hot.Inline)]
    internal static double ToFraction(ulong bits) => ToSteps(bits) * Step;

    /// <summary>A fraction, as a whole number of <see cref="Step"/>s.</summary>
    [MethodImpl(Hot.Inline)]
    internal static double ToSteps(ulong bits) => (long)(bits >> 11);

    internal void Seed(StreamKey key)
    {
        low = key.Word(1);
        high = key.Word(2);
    }

    [MethodImpl(Hot.Inline)]
    internal ulong NextBits()
    {
        ulong a = low,
            b = high;
        var bits = BitOperations.RotateLeft(a + b, 17) + a;
        b ^= a;
        low = BitOperations.RotateLeft(a, 49) ^ b ^ (b << 21);
        high = BitOperations.RotateLeft(b, 28);
        return bits;
    }

    static void Refuse(string parameter, double value, string rule) =>
        throw new ArgumentOutOfRangeException(parameter, value, rule);
}

namespace Devs.CdPlusPlus;

/// <summary>
/// The random functions of CD++, under their names there. They have CD++'s distributions, but not its sequence of numbers.
/// A parameter that is undefined or impossible gives an undefined result.
/// </summary>
public static class Draw
{
    // Up to this many trials or expected events are counted one by one, and more are split in two.
    const int MostCounted = 30;

    /// <summary>A number from 0 to 1.</summary>
    public static Real Random(RandomStream rng) => rng.NextDouble();

    /// <summary>-1 or 1.</summary>
    public static Real RandomSign(RandomStream rng) => rng.NextDouble() < 0.5 ? -1 : 1;

    /// <summary>A number from a to b.</summary>
    public static Real Uniform(RandomStream rng, Real a, Real b) => a.Value <= b.Value ? a + ((b - a) * rng.NextDouble()) : Real.Undefined;

    /// <summary>A number from 0 to n, rounded, so that the ends are half as likely as the rest.</summary>
    public static Real RandInt(RandomStream rng, Real n) => RealMath.Round(Uniform(rng, 0, n));

    /// <summary>A normally distributed number.</summary>
    public static Real Normal(RandomStream rng, Real mean, Real deviation) => deviation.Value >= 0 ? mean + (deviation * rng.Normal(0, 1)) : Real.Undefined;

    /// <summary>An exponentially distributed number.</summary>
    public static Real Exponential(RandomStream rng, Real mean) => mean.Value >= 0 ? rng.Exponential(mean.Value) : double.NaN;

    /// <summary>A gamma-distributed number, whose mean is shape / rate.</summary>
    public static Real Gamma(RandomStream rng, Real rate, Real shape) => rate.Value > 0 ? StandardGamma(rng, shape.Value) / rate.Value : double.NaN;

    /// <summary>A chi-square number.</summary>
    public static Real Chi(RandomStream rng, Real degrees) => 2 * StandardGamma(rng, degrees.Value / 2);

    /// <summary>An F-distributed number.</summary>
    public static Real F(RandomStream rng, Real numeratorDegrees, Real denominatorDegrees) =>
        Chi(rng, numeratorDegrees).Value / numeratorDegrees.Value / (Chi(rng, denominatorDegrees).Value / denominatorDegrees.Value);

    /// <summary>A beta-distributed number.</summary>
    public static Real Beta(RandomStream rng, Real a, Real b)
    {
        var first = StandardGamma(rng, a.Value);
        return first / (first + StandardGamma(rng, b.Value));
    }

    /// <summary>The successes in n trials of probability p.</summary>
    public static Real Binomial(RandomStream rng, Real n, Real p)
    {
        var (trials, chance, successes) = (n.Value, p.Value, 0.0);
        if (!double.IsInteger(trials) || trials < 0 || chance is not (>= 0 and <= 1))
            return Real.Undefined;

        // The median of the trials' uniform numbers settles all those on one side of it.
        while (trials > MostCounted)
        {
            var rank = Math.Ceiling(trials / 2);
            var median = Beta(rng, rank, trials + 1 - rank).Value;
            (trials, chance, successes) = median < chance ? (trials - rank, (chance - median) / (1 - median), successes + rank) : (rank - 1, chance / median, successes);
        }

        for (; trials > 0; trials--)
            successes += rng.NextDouble() < chance ? 1 : 0;
        return successes;
    }

    /// <summary>A Poisson-distributed count.</summary>
    public static Real Poisson(RandomStream rng, Real mean)
    {
        var (left, events) = (mean.Value, 0.0);
        if (left is not (>= 0 and <= double.MaxValue))
            return Real.Undefined;

        // The time of a late event of a unit process settles all those before it.
        while (left > MostCounted)
        {
            var rank = Math.Floor(left * 0.875);
            var time = StandardGamma(rng, rank);
            if (time >= left)
                return events + Binomial(rng, rank - 1, left / time);
            (left, events) = (left - time, events + rank);
        }

        while ((left -= rng.Exponential(1)) > 0)
            events++;
        return events;
    }

    // The method of Marsaglia and Tsang.
    static double StandardGamma(RandomStream rng, double shape)
    {
        if (shape is not (> 0 and <= double.MaxValue))
            return double.NaN;
        if (shape < 1)
            return StandardGamma(rng, shape + 1) * Math.Pow(1 - rng.NextDouble(), 1 / shape);

        var d = shape - (1.0 / 3);
        while (true)
        {
            var x = rng.Normal(0, 1);
            var v = Math.Pow(1 + (x / (3 * Math.Sqrt(d))), 3);
            if (v > 0 && Math.Log(rng.NextDouble()) < (x * x / 2) + (d * (1 - v + Math.Log(v))))
                return d * v;
        }
    }
}

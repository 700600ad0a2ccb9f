using Devs.Experiments.Designing;
using Devs.Experiments.Searching;

namespace Devs.Experiments;

/// <summary>Chooses the points of an experiment over any number of <see cref="Factor"/>s.</summary>
public static class DesignPoints
{
    const int MaxFactors = 1000;
    const int MaxPoints = 100_000;

    /// <summary>Every combination of the factors' levels, up to 100,000. The last factor varies fastest.</summary>
    /// <exception cref="ArgumentException">There are more.</exception>
    public static IReadOnlyList<DesignPoint> Full(IReadOnlyList<Factor> factors)
    {
        Check(factors);
        var space = new DesignSpace(factors, allows: _ => true);
        if (space.CountCombinations() is { } count && count <= MaxPoints)
            return [.. space.All()];
        throw new ArgumentException(
            Invariant($"The factors have more than {MaxPoints:N0} combinations. ")
                + $"Give them longer steps, or use {nameof(Fractional)} or {nameof(LatinHypercube)}."
        );
    }

    /// <summary>
    /// A fraction of the combinations of two levels: the ends of each range, or the two levels of a named factor. It
    /// shows which of many factors matter.
    /// </summary>
    /// <param name="factors">The factors.</param>
    /// <param name="resolution">
    /// With 3, the main effects are told from each other. With 4, they are also told from the interactions of two
    /// factors. With 5, those interactions are told from each other too.
    /// </param>
    /// <exception cref="ArgumentException">A factor has no two ends, or the design would be too large.</exception>
    public static IReadOnlyList<DesignPoint> Fractional(IReadOnlyList<Factor> factors, int resolution = 4)
    {
        Check(factors);
        ArgumentOutOfRangeException.ThrowIfLessThan(resolution, 3);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(resolution, 5);
        var ends = factors.Select(EndsOf).ToList();
        var rows = Fraction.Of(factors.Count, resolution, MaxPoints)
            ?? throw new ArgumentException(
                Invariant($"Resolution {resolution} needs more than {MaxPoints:N0} points for so many factors.")
            );
        return [.. rows.Select(row => new DesignPoint(factors, row.Zip(ends, (isHigh, two) => two[isHigh ? 1 : 0])))];
    }

    /// <summary>
    /// Points that spread each factor evenly over its levels, and are paired so that the factors are almost
    /// uncorrelated.
    /// </summary>
    /// <param name="factors">Whole, real or named factors.</param>
    /// <param name="count">How many points, from 2 to 100,000.</param>
    /// <param name="seed">Chooses the pairing, which is the same on every machine.</param>
    /// <exception cref="ArgumentException">The factors have too few levels for so many different points.</exception>
    public static IReadOnlyList<DesignPoint> LatinHypercube(IReadOnlyList<Factor> factors, int count, long seed = 0)
    {
        Check(factors);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxPoints);
        if ((long)count * factors.Count > Hypercube.MaxCells)
            throw new ArgumentException(Invariant($"Points times factors may be at most {Hypercube.MaxCells:N0}."));

        var rows = Hypercube.Of([.. factors.Select(CountLevels)], count, RandomStream.FromSeed(seed))
            ?? throw new ArgumentException(
                Invariant($"The factors have too few levels for {count:N0} different points. Use {nameof(Full)}.")
            );
        return [.. rows.Select(row => new DesignPoint(factors, factors.Zip(row, (one, at) => one.Numbered(at)!)))];
    }

    static void Check(IReadOnlyList<Factor> factors)
    {
        if (factors is not { Count: >= 1 and <= MaxFactors } || factors.Contains(null))
            throw new ArgumentException(Invariant($"A design needs 1 to {MaxFactors:N0} factors, none of them null."));
        if (factors.CountBy(factor => factor.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new ArgumentException($"Two of the factors are called \"{repeated}\".");
    }

    static long CountLevels(Factor factor) =>
        factor.Numbered(0) is null
            ? throw new ArgumentException(
                $"The factor \"{factor}\" has no range to spread over. List the levels to try with Factor.Named."
            )
            : (long)factor.Count;

    static object[] EndsOf(Factor factor)
    {
        var count = CountLevels(factor);
        var isRange = factor is RangeFactor<int> or RangeFactor<double>;
        if (count == 2 || (isRange && count > 2))
            return [factor.Numbered(0)!, factor.Numbered(count - 1)!];
        throw new ArgumentException(
            Invariant($"A fractional design needs two levels of \"{factor}\", which has {count}.")
        );
    }
}

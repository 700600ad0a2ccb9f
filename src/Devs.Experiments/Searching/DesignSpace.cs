using System.Numerics;

namespace Devs.Experiments.Searching;

/// <summary>The designs that some factors give, less those that break a rule.</summary>
internal sealed class DesignSpace(IReadOnlyList<Factor> factors, Func<DesignPoint, bool> allows)
{
    /// <summary>The most combinations that are listed to see which keep to the rules.</summary>
    public const int MaxListed = 20_000;

    public IReadOnlyList<Factor> Factors => factors;

    public DesignPoint Middle => new(factors, factors.Select(factor => factor.Middle));

    /// <summary>
    /// The designs with the least and the most of everything. One of them often meets all the limits.
    /// </summary>
    public IEnumerable<DesignPoint> Corners =>
        [new(factors, factors.Select(one => one.Ends.Low)), new(factors, factors.Select(one => one.Ends.High))];

    /// <summary>
    /// The number of combinations, whether they keep to the rules or not. Null if it cannot be found.
    /// </summary>
    public BigInteger? CountCombinations()
    {
        try
        {
            return factors.Aggregate(BigInteger.One, (product, factor) => product * factor.Count);
        }
        catch (InvalidOperationException)
        {
            // A family whose rules tie all its choices together is too slow to count, but can still be searched.
            return null;
        }
    }

    /// <summary>Every design, with the last factor varying fastest.</summary>
    public IEnumerable<DesignPoint> All()
    {
        IEnumerable<object[]> rows =
        [
            [],
        ];
        foreach (var factor in factors)
            rows = rows.SelectMany(_ => factor.Levels, object[] (row, level) => [.. row, level]);
        return rows.Select(row => new DesignPoint(factors, row)).Where(allows);
    }

    public bool Allows(DesignPoint design) => allows(design);

    /// <summary>Any combination, which may break a rule. So may those that the next methods give.</summary>
    public DesignPoint Draw(RandomStream random) => new(factors, factors.Select(factor => factor.Draw(random)));

    /// <summary>Changes one factor, and then another with a chance of a half, and so on.</summary>
    public DesignPoint Mutate(DesignPoint design, double reach, RandomStream random)
    {
        object[] levels = [.. design.Levels];
        do
        {
            var index = random.Next(levels.Length);
            levels[index] = factors[index].Mutate(levels[index], reach, random);
        } while (random.Bernoulli(0.5));
        return new(factors, levels);
    }

    /// <summary>A child of two designs.</summary>
    public DesignPoint Cross(DesignPoint first, DesignPoint second, RandomStream random)
    {
        // One weight for all factors follows a ridge, also beyond the parents. A weight for each mixes their merits.
        var isOnLine = random.Bernoulli(0.5);
        var common = random.Uniform(-0.5, 1.5);
        return Blend(first, second, isOnLine ? () => common : random.NextDouble, random);
    }

    /// <summary>Blends each factor, with the next weight that a function gives.</summary>
    public DesignPoint Blend(DesignPoint first, DesignPoint second, Func<double> nextWeight, RandomStream random) =>
        new(
            factors,
            factors.Select((factor, at) => factor.Blend(first.Levels[at], second.Levels[at], nextWeight(), random))
        );
}

namespace Devs.Experiments.Searching;

/// <summary>Makes the designs that a search tries next. None of them breaks a rule.</summary>
/// <param name="space">The designs.</param>
/// <param name="seed">The seed of the study.</param>
/// <param name="size">The size of a population.</param>
/// <param name="knownLoss">Gives a design's objective, if that needs no run.</param>
internal sealed class Breeder(DesignSpace space, long seed, int size, Func<DesignPoint, double>? knownLoss)
{
    const int MaxDraws = 100_000;

    // For each child that runs: how many are forecast, and how many may be bred to find those.
    const int LitterPerChild = 25;
    const int TriesPerChild = 80;

    // The other children are not chosen by the forecast, which may be wrong.
    const double GuidedShare = 0.75;

    // No replication has the number -1, so no run shares the seed.
    readonly RandomStream random = RandomStream.FromSeed(RandomStream.DeriveSeed(seed, -1));
    readonly HashSet<DesignPoint> seen = [];

    /// <summary>Lets all designs but these be bred again.</summary>
    public void ForgetAllBut(IEnumerable<DesignPoint> designs) => seen.IntersectWith(designs);

    public List<DesignPoint> Founders(int count)
    {
        var drawn = Enumerable.Range(0, MaxDraws).Select(_ => space.Draw(random));
        var founders = space.Corners.Prepend(space.Middle).Concat(drawn);
        return [.. founders.Where(design => space.Allows(design) && seen.Add(design)).Take(count)];
    }

    /// <param name="population">The parents, best first.</param>
    /// <param name="forecast">Picks the children that promise most.</param>
    /// <param name="reach">See <see cref="Factor.Mutate"/>.</param>
    public List<DesignPoint> Children(List<Score> population, Forecast forecast, double reach)
    {
        // A design that costs more than every member cannot join them, unless they are short of feasible ones.
        var hasFeasible = 2 * population.Count(score => score.IsFeasible) >= size;
        var mostLoss = hasFeasible ? population.Max(score => score.Loss) : double.PositiveInfinity;
        var litter = Enumerable
            .Range(0, TriesPerChild * size)
            .Select(_ => Breed(population, reach))
            .Distinct()
            .Where(child => !seen.Contains(child) && space.Allows(child) && !(knownLoss?.Invoke(child) > mostLoss))
            .Take(LitterPerChild * size)
            .ToList();

        var guesses = litter
            .Select(forecast.Of)
            .Select(one => one with { Loss = knownLoss?.Invoke(one.Design) ?? one.Loss });
        var promising = Score.Fittest(guesses, (int)(GuidedShare * size)).Select(guess => guess.Design);
        List<DesignPoint> children = [.. promising.Union(litter).Take(size)];
        seen.UnionWith(children);
        return children;
    }

    /// <summary>A design halfway between two or, if that breaks a rule, the first.</summary>
    public DesignPoint Between(DesignPoint first, DesignPoint second)
    {
        var middle = space.Blend(first, second, () => 0.5, random);
        return space.Allows(middle) ? middle : first;
    }

    DesignPoint Breed(List<Score> population, double reach)
    {
        var child = Parent();
        if (random.Bernoulli(0.6))
        {
            child = space.Cross(child, Parent(), random);
            if (!seen.Contains(child) && random.Bernoulli(0.5))
                return child;
        }
        return space.Mutate(child, reach, random);

        // The better of two.
        DesignPoint Parent() =>
            population[Math.Min(random.Next(population.Count), random.Next(population.Count))].Design;
    }
}

namespace Devs.Experiments.Searching;

/// <summary>
/// Breeds designs, and keeps the best. It goes in epochs, each of which gives a design twice the runs of the one before
/// and takes shorter steps: at first the differences are large and easily seen, and later they are small.
/// </summary>
/// <param name="space">The designs.</param>
/// <param name="trials">Runs them.</param>
/// <param name="budget">The most runs that it may take.</param>
/// <param name="knownLoss">Gives a design's objective, if that needs no run.</param>
internal sealed class GeneticSearch(DesignSpace space, Trials trials, int budget, Func<DesignPoint, double>? knownLoss)
{
    const int TriesPerChild = 50;
    const int MaxDraws = 100_000;

    // The leader gets this many times the runs of the others, to show where the limits lie.
    const int CalibrationFactor = 4;

    // A design right on a limit could never be shown to meet it, so the search aims this many standard errors inside.
    const double Caution = 1;

    // No replication has the number -1, so no run shares the seed.
    readonly RandomStream random = RandomStream.FromSeed(RandomStream.DeriveSeed(trials.Setup.Definition.Seed, -1));
    readonly Scoring scoring = new(trials);
    readonly int size = Math.Clamp((int)Math.Sqrt(budget / 6.0), 6, 60);

    // The designs that this epoch has judged.
    readonly HashSet<DesignPoint> seen = [];

    // Best first.
    List<Score> population = [];
    int runsEach;
    int allowance;

    List<DesignPoint> Members => population.ConvertAll(score => score.Design);

    bool HasLimits => trials.Setup.Question.Limits.Count != 0;

    /// <returns>Up to <paramref name="count"/> finalists.</returns>
    public async Task<List<DesignPoint>> RunAsync(int count)
    {
        var epochs = Math.Clamp(int.Log2(budget / (6 * size)), 1, 5);
        for (var epoch = 1; epoch <= epochs; epoch++)
        {
            runsEach = 1 << epoch;
            allowance = budget * epoch / epochs;
            await StartEpoch().ConfigureAwait(false);
            if (epoch == 1)
                await Race(Founders(2 * size)).ConfigureAwait(false);
            await Calibrate().ConfigureAwait(false);

            var reach = 1 - (0.7 * (epoch - 1) / epochs);
            while (trials.Used + runsEach <= allowance && Children(reach) is [_, ..] children)
                await Race(children).ConfigureAwait(false);
        }
        return Finalists(count);
    }

    async Task StartEpoch()
    {
        var members = Affordable(Members, runsEach);
        await trials.RunAsync(members, Stage.Search, runsEach).ConfigureAwait(false);
        scoring.Reset();
        Admit(members);
        seen.Clear();
        seen.UnionWith(members);
    }

    async Task Calibrate()
    {
        if (!HasLimits || Affordable(Members.Take(1), CalibrationFactor * runsEach) is not [var leader])
            return;
        await trials.RunAsync([leader], Stage.Search, CalibrationFactor * runsEach).ConfigureAwait(false);
        if (scoring.IsSound(leader))
            scoring.Calibrate(leader, runsEach);
        Admit(Members);
    }

    /// <summary>Gives newcomers more runs, round by round, for as long as they look fit for the population.</summary>
    async Task Race(List<DesignPoint> newcomers)
    {
        var members = Members;
        for (var runs = Math.Max(1, runsEach / 4); runs <= runsEach; runs *= 2)
        {
            newcomers = Affordable(newcomers, runs);
            await trials.RunAsync(newcomers, Stage.Search, runs).ConfigureAwait(false);
            var scores = scoring.Of([.. members, .. newcomers], members, runsEach, Caution);
            newcomers = [.. Fittest(scores, size).Select(score => score.Design).Except(members)];
        }
        Admit([.. members, .. newcomers]);
    }

    void Admit(List<DesignPoint> designs) => population = Fittest(scoring.Of(designs, [], runsEach, Caution), size);

    List<DesignPoint> Affordable(IEnumerable<DesignPoint> designs, int runs)
    {
        var left = allowance - trials.Used;
        return [.. designs.TakeWhile(design => (left -= trials.Lacking(design, Stage.Search, runs)) >= 0)];
    }

    /// <summary>
    /// The best designs, best first. The optimum usually lies at a limit, so every third place goes to a design from
    /// the other side: one that beats all feasible designs, and misses the limits by least.
    /// </summary>
    static List<Score> Fittest(List<Score> scores, int count)
    {
        var feasible = scores
            .Where(one => one.IsFeasible)
            .OrderBy(one => one.Loss)
            .ThenByDescending(one => one.Slack)
            .ToList();
        var infeasible = scores
            .Where(one => !one.IsFeasible)
            .OrderByDescending(one => one.Slack)
            .ThenBy(one => one.Loss)
            .ToList();
        var tempting = infeasible.Where(one => feasible is [var best, ..] && one.Loss < best.Loss).Take(count / 3);

        var order = feasible;
        foreach (var (index, score) in tempting.ToList().Index())
            order.Insert(Math.Min((3 * index) + 1, order.Count), score);
        return [.. order.Union(infeasible).Take(count)];
    }

    List<DesignPoint> Founders(int count)
    {
        var drawn = Enumerable.Range(0, MaxDraws).Select(_ => space.Draw(random));
        return [.. drawn.Prepend(space.Middle).Where(IsNew).Take(count)];
    }

    List<DesignPoint> Children(double reach)
    {
        if (population.Count == 0)
            return Founders(size);

        var bred = Enumerable.Range(0, TriesPerChild * size).Select(_ => Breed(reach));
        return [.. bred.Where(MayBeFit).Where(IsNew).Take(size)];
    }

    bool IsNew(DesignPoint design) => space.Allows(design) && seen.Add(design);

    // A design that costs more than every member cannot join them, unless they are short of feasible ones.
    bool MayBeFit(DesignPoint design) =>
        knownLoss is null
        || 2 * population.Count(score => score.IsFeasible) < size
        || (space.Allows(design) && knownLoss(design) <= population.Max(score => score.Loss));

    DesignPoint Breed(double reach)
    {
        var child = Parent();
        if (random.Bernoulli(0.6))
        {
            child = space.Cross(child, Parent(), random);
            if (!seen.Contains(child) && random.Bernoulli(0.5))
                return child;
        }
        return space.Mutate(child, reach, random);
    }

    // The better of two.
    DesignPoint Parent() => population[Math.Min(random.Next(population.Count), random.Next(population.Count))].Design;

    /// <summary>The leaders and, in case they all miss a limit after all, the best designs that have room to spare.</summary>
    List<DesignPoint> Finalists(int count)
    {
        var members = Members;
        List<DesignPoint> safe = [];
        double[] cautions = HasLimits ? [3 * Caution, 8 * Caution] : [];
        foreach (var caution in cautions.Take(count / 3))
        {
            var scores = scoring.Of(trials.DesignsOf(Stage.Search), members, runsEach, caution);
            safe.AddRange(Fittest(scores, 1).Select(score => score.Design));
        }
        return [.. members.Take(count - safe.Count).Union(safe).Union(members).Take(count)];
    }
}

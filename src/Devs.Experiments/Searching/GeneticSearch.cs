namespace Devs.Experiments.Searching;

/// <summary>
/// Breeds designs, and keeps the best. It goes in epochs, each of which gives a design twice the runs of the one before
/// and takes shorter steps: at first the differences are large and easily seen, and later they are small.
/// </summary>
internal sealed class GeneticSearch
{
    // A design right on a limit could never be shown to meet it, so the search aims this many standard errors inside.
    const double Caution = 1.5;

    // How many of the latest designs a forecast may learn from.
    const int MaxRecalled = 500;

    readonly Trials trials;
    readonly Scoring scoring;
    readonly Breeder breeder;
    readonly int budget;
    readonly int size;

    // Each design that has been raced, with the count of all runs before it was.
    readonly List<(DesignPoint Design, int Used)> history = [];

    // Best first.
    List<Score> population = [];
    int runsEach;
    int allowance;

    /// <param name="space">The designs.</param>
    /// <param name="trials">Runs them.</param>
    /// <param name="budget">The most runs that it may take.</param>
    /// <param name="knownLoss">Gives a design's objective, if that needs no run.</param>
    public GeneticSearch(DesignSpace space, Trials trials, int budget, Func<DesignPoint, double>? knownLoss)
    {
        this.trials = trials;
        this.budget = budget;
        size = Math.Clamp((int)Math.Sqrt(budget / 6.0), 6, 60);
        scoring = new(trials);
        breeder = new(space, trials.Setup.Definition.Seed, size, knownLoss);
    }

    List<DesignPoint> Members => population.ConvertAll(score => score.Design);

    bool HasLimits => trials.Setup.Question.Limits.Count != 0;

    /// <summary>The runs that the leader gets, to show where the limits lie.</summary>
    int CalibrationRuns => HasLimits ? Math.Max(4 * runsEach, Math.Min(16, budget / 15)) : 0;

    /// <returns>Up to <paramref name="count"/> finalists.</returns>
    public async Task<List<DesignPoint>> RunAsync(int count)
    {
        var epochs = Math.Clamp(int.Log2(budget / (6 * size)), 1, 5);
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            runsEach = 1 << epoch;
            allowance = (budget * (epoch + 1) / epochs) - CalibrationRuns;
            if (epoch == 0)
                await Race(breeder.Founders(2 * size)).ConfigureAwait(false);
            else
                await StartEpoch().ConfigureAwait(false);
            await Calibrate().ConfigureAwait(false);

            var reach = 1 - (0.7 * epoch / epochs);
            while (trials.Used + runsEach <= allowance && Children(reach) is [_, ..] children)
                await Race(children).ConfigureAwait(false);
        }

        allowance = budget;
        await Calibrate().ConfigureAwait(false);
        return Finalists(count);
    }

    /// <summary>
    /// Whether the last quarter of its budget bettered the objective by more than 1%, or met the limits first.
    /// </summary>
    public bool WasImproving()
    {
        var early = history.Where(one => one.Used <= 0.75 * budget).Select(one => one.Design);
        if (
            Best(early, Caution) is not [var before]
            || Best(trials.DesignsOf(Stage.Search), Caution) is not [var after]
        )
            return false;
        if (!before.IsFeasible)
            return after.Slack > before.Slack;
        return before.Loss - after.Loss > 0.01 * Math.Abs(before.Loss);
    }

    async Task StartEpoch()
    {
        var members = Affordable(Members, runsEach);
        await trials.RunAsync(members, Stage.Search, runsEach).ConfigureAwait(false);
        scoring.Reset();
        Admit(members);
        breeder.ForgetAllBut(members);
    }

    async Task Calibrate()
    {
        if (!HasLimits || Affordable(Members.Take(1), CalibrationRuns) is not [var leader])
            return;
        await trials.RunAsync([leader], Stage.Search, CalibrationRuns).ConfigureAwait(false);
        if (scoring.IsSound(leader))
            scoring.Calibrate(leader, runsEach);
        Admit(Members);
    }

    /// <summary>Gives newcomers more runs, round by round, for as long as they look fit for the population.</summary>
    async Task Race(List<DesignPoint> newcomers)
    {
        var members = Members;
        history.AddRange(newcomers.Select(design => (design, trials.Used)));
        for (var runs = Math.Max(1, runsEach / 4); runs <= runsEach; runs *= 2)
        {
            newcomers = Affordable(newcomers, runs);
            await trials.RunAsync(newcomers, Stage.Search, runs).ConfigureAwait(false);
            var scores = scoring.Of([.. members, .. newcomers], members, runsEach, Caution);
            newcomers = [.. Score.Fittest(scores, size).Select(score => score.Design).Except(members)];
        }
        Admit([.. members, .. newcomers]);
    }

    void Admit(List<DesignPoint> designs) =>
        population = Score.Fittest(scoring.Of(designs, [], runsEach, Caution), size);

    List<DesignPoint> Affordable(IEnumerable<DesignPoint> designs, int runs)
    {
        var left = allowance - trials.Used;
        return [.. designs.TakeWhile(design => (left -= trials.Lacking(design, Stage.Search, runs)) >= 0)];
    }

    List<DesignPoint> Children(double reach)
    {
        if (population is not [var leader, ..])
            return breeder.Founders(size);

        var recalled = history.TakeLast(MaxRecalled).Select(one => one.Design).Union(Members);
        var forecast = new Forecast(scoring.Of(recalled, Members, runsEach, Caution), leader.Design);
        return breeder.Children(population, forecast, reach);
    }

    List<Score> Best(IEnumerable<DesignPoint> designs, double caution) =>
        Score.Fittest(scoring.Of(designs, Members, runsEach, caution), 1);

    /// <summary>
    /// The leaders and, since the limits may lie elsewhere than they seem to, designs with more room or less. Few of
    /// those with room have been tried, so designs halfway between them fill the gaps.
    /// </summary>
    List<DesignPoint> Finalists(int count)
    {
        if (!HasLimits || Members is not [var leader, ..])
            return [.. Members.Take(count)];

        var safe = WithRoom(2 * Caution);
        var safer = WithRoom(4 * Caution);
        DesignPoint[] others =
        [
            safe,
            breeder.Between(leader, safe),
            safer,
            WithRoom(0),
            breeder.Between(safe, safer),
            WithRoom(6 * Caution),
        ];
        return [.. others.Prepend(leader).Union(Members).Take(count)];

        DesignPoint WithRoom(double caution) => Best(trials.DesignsOf(Stage.Search), caution)[0].Design;
    }
}

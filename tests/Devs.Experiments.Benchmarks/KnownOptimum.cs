namespace Devs.Experiments.Benchmarks;

/// <summary>A problem whose measure is a formula, so that any design can be judged against the true optimum.</summary>
/// <param name="Name">What the table calls it.</param>
/// <param name="Factors">What may be varied.</param>
/// <param name="Mean">The true mean of the measure. It is minimized, unless there is a cost.</param>
/// <param name="Optimum">The least objective of any design that meets the limit.</param>
sealed record KnownOptimum(string Name, Factor[] Factors, Func<DesignPoint, double> Mean, double Optimum)
{
    const double ServiceTime = 4;

    static readonly double[] EightShifts = [2, 5, 11, 14, 9, 12, 6, 3];

    public Func<DesignPoint, double>? Cost { get; init; }

    /// <summary>The most that the measure may be, if there is a cost.</summary>
    public double Limit { get; init; }

    public static KnownOptimum[] All() =>
        [
            Roster([4, 13, 8], MeanWait, limit: 0.5),
            Roster(EightShifts, MeanWait, limit: 0.5),
            Roster([.. EightShifts, .. EightShifts.Select(load => 1.2 * load)], ChanceOfWait, limit: 0.2),
            PricedWaits(),
            Rates(),
            Ripples(),
        ];

    /// <summary>The fewest agents that keep a figure of Erlang C, over all calls, within a limit.</summary>
    static KnownOptimum Roster(double[] loads, Func<int, double, double> figure, double limit)
    {
        var shifts = ShiftsOf(loads);

        // By dynamic programming: for each number of agents, the least figure that they can give the shifts so far.
        Dictionary<int, double> least = new() { [0] = 0 };
        foreach (var load in loads)
        {
            least = Grid.Of(least, Enumerable.Range(1, 25))
                .GroupBy(one => one.Item1.Key + one.Item2, one => one.Item1.Value + Part(one.Item2, load))
                .ToDictionary(ways => ways.Key, ways => ways.Min());
        }

        return new(
            $"Roster of {loads.Length} shifts",
            shifts,
            design => shifts.Zip(loads, (shift, load) => Part(design.Get(shift), load)).Sum(),
            least.Where(one => one.Value <= limit).Min(one => one.Key)
        )
        {
            Cost = design => shifts.Sum(design.Get),
            Limit = limit,
        };

        double Part(int agents, double load) => figure(agents, load) * load / loads.Sum();
    }

    static KnownOptimum PricedWaits()
    {
        var shifts = ShiftsOf(EightShifts);
        return new(
            "8 shifts, with a price on waiting",
            shifts,
            design => shifts.Zip(EightShifts, (shift, load) => Part(design.Get(shift), load)).Sum(),
            EightShifts.Sum(load => Enumerable.Range(1, 25).Min(agents => Part(agents, load)))
        );

        static double Part(int agents, double load) => agents + (0.5 * load * MeanWait(agents, load));
    }

    /// <summary>
    /// The least sum of w x, with a sum of 1 / x of at most 1, is the square of the sum of the roots of w.
    /// </summary>
    static KnownOptimum Rates()
    {
        double[] prices = [1, 4, 9, 2, 6];
        var rates = Array.ConvertAll(prices, price => Factor.Real($"rate at {price}", 1, 30));
        return new(
            "5 real rates",
            rates,
            design => rates.Sum(rate => 1 / design.Get(rate)),
            Math.Pow(prices.Sum(Math.Sqrt), 2)
        )
        {
            Cost = design => rates.Zip(prices, (rate, price) => price * design.Get(rate)).Sum(),
            Limit = 1,
        };
    }

    /// <summary>Rastrigin's function, moved off the middle and raised by 50.</summary>
    static KnownOptimum Ripples()
    {
        Factor<double>[] axes = [.. Enumerable.Range(1, 4).Select(axis => Factor.Real($"x{axis}", -3, 7))];
        return new("4 real factors, 14,641 local optima", axes, design => 50 + axes.Select(design.Get).Sum(Ripple), 50);

        static double Ripple(double x) => (x * x) + 10 - (10 * Math.Cos(2 * Math.PI * x));
    }

    static Factor<int>[] ShiftsOf(double[] loads) =>
        [.. loads.Select((_, index) => Factor.Whole($"shift {index}", 1, 25))];

    static double ChanceOfWait(int agents, double load)
    {
        var loss = Enumerable.Range(1, agents).Aggregate(1.0, (last, n) => load * last / (n + (load * last)));
        return agents <= load ? 1 : loss / (1 - (load / agents * (1 - loss)));
    }

    // A shift ends, so an overloaded one has a finite wait too.
    static double MeanWait(int agents, double load) =>
        agents <= load
            ? 30 + (10 * (load - agents))
            : Math.Min(30, ChanceOfWait(agents, load) * ServiceTime / (agents - load));
}

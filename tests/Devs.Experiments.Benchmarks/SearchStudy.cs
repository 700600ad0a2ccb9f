namespace Devs.Experiments.Benchmarks;

/// <summary>How close an optimization comes to each <see cref="KnownOptimum"/>, for several budgets.</summary>
static partial class SearchStudy
{
    const int Seeds = 20;

    static readonly int[] Budgets = [300, 1_000, 3_000];

    public static async Task<int> RunAsync()
    {
        Console.WriteLine("The median and the worst excess over the optimum. A design that misses the limit has none.");
        foreach (var problem in KnownOptimum.All())
        {
            foreach (var budget in Budgets)
            {
                List<OptimizationResults> trials = [];
                for (var seed = 1; seed <= Seeds; seed++)
                    trials.Add(await Optimization(problem, budget, seed).RunAsync());
                Console.WriteLine($"{problem.Name, -36} {budget, 5} runs: {Describe(problem, trials)}");
            }
        }
        return 0;
    }

    static Optimization<Day> Optimization(KnownOptimum problem, int budget, int seed)
    {
        var optimization = new Optimization<Day>(design => new(problem.Mean(design), $"{design}"))
        {
            Factors = problem.Factors,
            Budget = budget,
            Until = 1,
            Seed = seed,
            Threads = 1,
        }.Measure("value", day => day.Value);
        return problem.Cost is null
            ? optimization.Minimize("value")
            : optimization.Cost("cost", problem.Cost).Minimize("cost").AtMost("value", problem.Limit);
    }

    static string Describe(KnownOptimum problem, List<OptimizationResults> trials)
    {
        var excesses = trials.Select(ExcessOf).Order().ToList();
        var overrated = trials.Count(results => results.IsClearlyBest && ExcessOf(results) > 0.05);
        var falsely = trials.Count(results => results.IsConfirmed && double.IsInfinity(ExcessOf(results)));
        return $"{excesses[Seeds / 2], 8:P1} {excesses.LastOrDefault(double.IsFinite), 8:P1}; "
            + $"{excesses.Count(double.IsInfinity)} without, {falsely} of them confirmed; "
            + $"{overrated} over 5% but called clearly best";

        double ExcessOf(OptimizationResults results)
        {
            if (!results.HasBest || (problem.Cost is not null && problem.Mean(results.Best) > problem.Limit))
                return double.PositiveInfinity;
            return ((problem.Cost ?? problem.Mean)(results.Best) / problem.Optimum) - 1;
        }
    }

    /// <summary>A mean times noise, of which 20% is common to all designs and 5% is the design's own.</summary>
    [Atomic]
    sealed partial class Day(double mean, string design)
    {
        public double Value { get; private set; }

        [Initialize]
        void Draw() => Value = mean * Rng.Normal(1, 0.2) * Rng.Substream(design).Normal(1, 0.05);
    }
}

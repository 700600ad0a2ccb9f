namespace Devs.Experiments.Tests.Optimizing;

public class KnownAnswerTests
{
    [Fact]
    public async Task Staffing_agrees_with_Erlang_C()
    {
        const double Load = 4;
        var agents = Factor.Whole("agents", 5, 9);

        var results = await new Optimization<Shop>(design => new(design.Get(agents), service: Load))
        {
            Factors = [agents],
            Budget = 200,
            WarmUp = 100,
            Until = 1_100,
        }
            .Measure("wait", shop => shop.Tills.Wait.Mean)
            .Cost("wages", design => 20 * design.Get(agents))
            .Minimize("wages")
            .AtMost("wait", 0.33)
            .RunAsync();

        var fewest = Enumerable.Range(5, 5).First(count => MeanWait(count) <= 0.33);
        Assert.Equal(fewest, results.Best.Get(agents));
        Assert.Equal(MeanWait(fewest), results["wait"].Mean, tolerance: 1.5 * results["wait"].HalfWidth);
        Assert.True(results.IsClearlyBest);
        Assert.Equal((fewest + 1, 20), (results.RunnerUp.Get(agents), results.Margin.Value.Mean));
        Assert.Empty(results.OnEdge);

        // Erlang B by its recurrence, and from that Erlang C.
        static double MeanWait(int count)
        {
            var loss = Enumerable.Range(1, count).Aggregate(1.0, (last, n) => Load * last / (n + (Load * last)));
            var waits = loss / (1 - (Load / count * (1 - loss)));
            return waits * Load / (count - Load);
        }
    }

    [Fact]
    public async Task An_inventory_comes_within_a_hundredth_of_the_exact_optimum()
    {
        var reorderAt = Factor.Whole("s", 0, 40);
        var upTo = Factor.Whole("S", 1, 100);

        var results = await new Optimization<Inventory>(design => new(design.Get(reorderAt), design.Get(upTo)))
        {
            Factors = [reorderAt, upTo],
            WarmUp = 10,
            Until = 400,
        }
            .Where(design => design.Get(reorderAt) < design.Get(upTo))
            .Measure("cost", inventory => inventory.DailyCost.Mean)
            .Minimize("cost")
            .RunAsync();

        var policies = Grid.Of(Enumerable.Range(0, 15), Enumerable.Range(25, 35));
        var least = policies.Min(policy => Inventory.ExactCost(policy.Item1, policy.Item2));
        var exact = Inventory.ExactCost(results.Best.Get(reorderAt), results.Best.Get(upTo));
        Assert.InRange(exact, least, 1.01 * least);
        Assert.Equal(exact, results["cost"].Mean, tolerance: 1.5 * results["cost"].HalfWidth);
    }

    [Fact]
    public async Task A_split_follows_the_weights()
    {
        // The sum of w ln x, for a fixed sum of x, is greatest where each x is in proportion to its w.
        int[] weights = [2, 4, 6, 8, 10, 30];
        var slots = Factor.Split("slots", total: 60, parts: 6, atLeast: 1);

        var results = await Formula([slots], design => Gain(design.Get(slots)), noise: 1).Maximize("value").RunAsync();

        Assert.Equal(60, results.Best.Get(slots).Sum());
        Assert.InRange(Gain(results.Best.Get(slots)), Gain(weights) - 0.5, Gain(weights));

        double Gain(int[] parts) => weights.Zip(parts, (weight, part) => weight * Math.Log(part)).Sum();
    }

    [Fact]
    public async Task Real_factors_come_close_to_a_limit_from_the_right_side()
    {
        // The least x + 4y with 1/x + 1/y at most 1 is 9, at x = 3 and y = 1.5.
        var x = Factor.Real("x", 1, 10);
        var y = Factor.Real("y", 1, 10);

        var results = await Formula([x, y], design => (1 / design.Get(x)) + (1 / design.Get(y)), noise: 0.05)
            .Cost("cost", design => design.Get(x) + (4 * design.Get(y)))
            .Minimize("cost")
            .AtMost("value", 1)
            .RunAsync();

        Assert.InRange(results["cost"].Mean, 9, 9.5);
        Assert.InRange((1 / results.Best.Get(x)) + (1 / results.Best.Get(y)), 0, 1);
        Assert.True(results.IsConfirmed);
    }

    [Fact]
    public async Task A_roster_of_eight_shifts_comes_within_two_agents_of_the_cheapest()
    {
        // By Cauchy and Schwarz, a sum of load² / agents of 62 takes 62 agents, with each shift at its load.
        int[] loads = [2, 5, 11, 14, 9, 12, 6, 3];
        var shifts = Array.ConvertAll(loads, load => Factor.Whole($"load {load}", 1, 25));

        var results = await Formula(shifts, Strain, noise: 0.3)
            .Cost("agents", design => shifts.Sum(design.Get))
            .Minimize("agents")
            .AtMost("value", 62.5)
            .RunAsync();

        Assert.InRange(results["agents"].Mean, 62, 64);
        Assert.InRange(Strain(results.Best), 0, 62.5);

        double Strain(DesignPoint design) =>
            shifts.Zip(loads, (shift, load) => 1.0 * load * load / design.Get(shift)).Sum();
    }

    [Fact]
    public async Task A_family_too_large_to_list_is_searched_within_its_constraints()
    {
        // Of over a million lines, the best has ten machines of grade 3, but the first may not be of that grade.
        var lines = ModelFamily
            .Multiplicity("machines", [8, 9, 10], ModelFamily.Values("grade", 1, 2, 3, 4))
            .Excludes("machines=10", "machines[0].grade=3");
        var line = Factor.Family("line", lines);
        var shift = Factor.Named("shift", DayOfWeek.Monday, DayOfWeek.Friday, DayOfWeek.Sunday);

        var results = await Formula([line, shift], Merit, noise: 0, budget: 400).Maximize("value").RunAsync();

        Assert.Equal([4, 3, 3, 3, 3, 3, 3, 3, 3, 3], results.Best.Get(line).Create());
        Assert.Equal(DayOfWeek.Friday, results.Best.Get(shift));

        double Merit(DesignPoint design) =>
            design.Get(line).Create().Sum(grade => grade == 3 ? 10 : grade)
            + (design.Get(shift) == DayOfWeek.Friday ? 5 : 0);
    }

    /// <summary>A study whose measure "value" is a formula plus normal noise.</summary>
    internal static Optimization<Dice> Formula(
        Factor[] factors,
        Func<DesignPoint, double> mean,
        double noise,
        int budget = 1000
    ) =>
        new Optimization<Dice>(design => new(rng => mean(design) + (noise == 0 ? 0 : rng.Normal(0, noise))))
        {
            Factors = factors,
            Budget = budget,
            Until = 1,
        }.Measure("value", dice => dice.Value);
}

using static Devs.Experiments.Tests.Optimizing.KnownAnswerTests;

namespace Devs.Experiments.Tests.Optimizing;

public class VerdictTests
{
    static readonly Factor<int> Size = Factor.Whole("size", 1, 5);

    [Fact]
    public async Task A_winner_at_the_end_of_a_range_is_said_to_be()
    {
        var results = await Formula([Size], design => design.Get(Size), noise: 1).Maximize("value").RunAsync();

        Assert.Equal([Size], results.OnEdge);
        Assert.Contains(results.Warnings, warning => warning.Contains("size at the upper end of its range"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(12, true)]
    public async Task A_search_that_is_cut_short_says_so(int factors, bool isCutShort)
    {
        Factor<int>[] sizes = [.. Enumerable.Range(0, factors).Select(index => Factor.Whole($"size {index}", 0, 30))];

        var results = await new Optimization<Dice>(design => new(_ => Distance(design)))
        {
            Factors = sizes,
            Budget = 200,
            Until = 1,
        }
            .Measure("value", dice => dice.Value)
            .Minimize("value")
            .RunAsync();

        Assert.Equal(isCutShort, results["value"].Mean > 0);
        Assert.Equal(isCutShort, results.ToString().Contains("still improving"));
        Assert.Equal(isCutShort, !results.IsClearlyBest);

        double Distance(DesignPoint design) =>
            sizes.Select((size, index) => Math.Abs(design.Get(size) - 3 - (2 * index))).Sum();
    }

    [Fact]
    public async Task Designs_that_differ_only_by_chance_have_no_clear_winner()
    {
        var results = await Study((size, rng) => rng.Substream($"{size}").Normal(0, 1)).Minimize("value").RunAsync();

        Assert.False(results.IsClearlyBest);
        Assert.Contains("not clearly best", results.ToString());
        Assert.InRange(results.Runs, 290, 300);
    }

    [Fact]
    public async Task Common_random_numbers_part_designs_whose_noise_is_far_larger_than_their_differences()
    {
        var results = await Study((size, rng) => Math.Abs(size - 3) + rng.Normal(0, 1000)).Minimize("value").RunAsync();

        Assert.Equal(3, results.Best.Get(Size));
        Assert.True(results.IsClearlyBest);
        Assert.Equal(1, results.Margin.Value.Mean, tolerance: 1e-9);
    }

    [Fact]
    public async Task The_winner_is_confirmed_on_seeds_that_played_no_part_in_choosing_it()
    {
        var results = await Study((size, rng) => rng.Normal(size, 1)).Minimize("value").RunAsync();

        var chosenBy = results.Finalists.Points.SelectMany(design => results.Finalists[design].Replications);
        var fresh = results.Confirmation[results.Best].Replications;
        Assert.Empty(chosenBy.Select(run => run.Seed).Intersect(fresh.Select(run => run.Seed)));
        Assert.Equal(fresh.Average(run => run.Values[0]), results["value"].Mean, tolerance: 1e-12);
    }

    [Fact]
    public async Task Where_no_design_meets_the_limits_none_is_recommended()
    {
        var results = await Cheapest(Study((size, rng) => rng.Normal(10 - size, 1)), limit: 2).RunAsync();

        Assert.False(results.HasBest);
        var refusal = Assert.Throws<InvalidOperationException>(() => results.Best);
        Assert.StartsWith("No design was found that meets the limits. The closest is size = 5,", refusal.Message);
    }

    [Fact]
    public async Task A_cheaper_design_right_on_the_limit_leaves_the_winner_in_doubt()
    {
        var results = await Cheapest(Study((size, rng) => rng.Normal(10 - size, 1)), limit: 7).RunAsync();

        Assert.Equal(4, results.Best.Get(Size));
        Assert.True(results.IsConfirmed);
        Assert.False(results.IsClearlyBest);
        Assert.Contains("size = 3 may meet the limits too", results.Warnings[0]);
    }

    [Theory]
    [InlineData(double.PositiveInfinity, "a run failed")]
    [InlineData(double.NaN, "\"value\" was NaN in a run")]
    public async Task A_design_whose_bad_days_give_no_figure_does_not_win(double onBadDay, string cause)
    {
        var results = await Study((size, rng) => rng.Bernoulli(0.1) && size == 1 ? onBadDay : size + rng.NextDouble())
            .Minimize("value")
            .RunAsync();

        Assert.Equal(2, results.Best.Get(Size));
        Assert.Contains($"Left out because {cause}: 1 design, such as size = 1.", results.Warnings);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(5000)]
    public async Task Where_every_run_fails_the_results_say_why(int designs)
    {
        var results = await Formula([Factor.Whole("n", 1, designs)], _ => throw new IOException("no data"), noise: 0)
            .Minimize("value")
            .RunAsync();

        Assert.False(results.HasBest);
        Assert.Equal(results.Runs, results.Failures.Count);
        Assert.Contains("No design can be recommended", results.ToString());
        Assert.Contains("no data", results.ToString());
    }

    [Fact]
    public async Task Runs_without_a_rare_event_do_not_show_that_it_is_rare_enough()
    {
        // At most 300 runs cannot tell one in 1,000 from one in 10,000.
        var results = await Cheapest(Study((_, rng) => rng.Bernoulli(0.001) ? 1 : 0), limit: 0.0001).RunAsync();

        Assert.False(results.IsConfirmed);
    }

    [Fact]
    public async Task Designs_that_break_a_rule_or_cost_too_much_never_run()
    {
        var results = await Study((size, _) => size is 3 or 5 ? throw new InvalidOperationException() : size)
            .Cost("cost", design => 0.1 * design.Get(Size))
            .Where(design => design.Get(Size) != 3)
            .AtMost("cost", 0.4)
            .Maximize("value")
            .RunAsync();

        Assert.Empty(results.Failures);
        Assert.Equal((4, 3), (results.Best.Get(Size), results.DesignsTried));
    }

    [Fact]
    public async Task Wrong_settings_are_refused_with_their_cause()
    {
        await Refused("Minimize or Maximize", Plain());
        await Refused("names \"valeu\"", Plain().Minimize("valeu"));
        await Refused("No design keeps", Plain().Minimize("value").Where(_ => false));
        await Refused("80% as 0.8", Plain().Measure("share", _ => 0, "%").Minimize("value").AtLeast("share", 80));
        await Refused("Budget is 99", Study((_, _) => 0, budget: 99).Minimize("value"));
        Assert.Contains(
            "called \"size\"",
            Assert.Throws<InvalidOperationException>(() => Formula([Size, Size], _ => 0, 0)).Message
        );
        Assert.Throws<InvalidOperationException>(() => Plain().Minimize("value").Maximize("value"));

        static Optimization<Dice> Plain() => Study((_, _) => 0);

        static async Task Refused(string cause, Optimization<Dice> study) =>
            Assert.Contains(
                cause,
                (await Assert.ThrowsAsync<InvalidOperationException>(() => study.RunAsync())).Message
            );
    }

    static Optimization<Dice> Study(Func<int, RandomStream, double> roll, int budget = 300) =>
        new Optimization<Dice>(design => new(rng => roll(design.Get(Size), rng)))
        {
            Factors = [Size],
            Budget = budget,
            Until = 1,
        }.Measure("value", dice => dice.Value);

    static Optimization<Dice> Cheapest(Optimization<Dice> study, double limit) =>
        study.Cost("cost", design => design.Get(Size)).Minimize("cost").AtMost("value", limit);
}

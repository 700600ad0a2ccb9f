namespace Devs.Experiments.Tests;

/// <summary>An experiment that is given an objective or limits.</summary>
public class ChoiceTests
{
    [Fact]
    public async Task The_cheapest_point_that_meets_the_limit_is_best()
    {
        var results = await Study([8, 6, 4, 2]).Minimize("cost").AtMost("value", 5).RunAsync();

        Assert.Equal((6, true), (results.Best, results.IsClearlyBest));
        Assert.Contains("Recommended: size = 6.", results.ToString());
    }

    [Fact]
    public async Task Without_an_objective_the_first_point_that_meets_the_limit_is_best()
    {
        var results = await Study([2, 8, 6]).AtMost("value", 5).RunAsync();

        Assert.Equal(8, results.Best);
    }

    [Fact]
    public async Task A_cheaper_point_on_the_limit_is_not_recommended_but_is_named()
    {
        var results = await Study([5, 6]).Minimize("cost").AtMost("value", 5).RunAsync();

        Assert.Equal((6, false), (results.Best, results.IsClearlyBest));
        Assert.Contains("size = 5 may meet the limits too", results.Warnings[0]);
    }

    [Fact]
    public async Task One_run_shows_nothing()
    {
        var results = await Study([2, 9], replications: 1).Minimize("value").AtMost("value", 5).RunAsync();

        Assert.Equal((9, false), (results.Best, results.IsClearlyBest));
        Assert.StartsWith("It is not shown that size = 9 meets the limits", results.Warnings[0]);
    }

    [Fact]
    public async Task There_is_no_best_point_without_a_question_or_beyond_the_limits()
    {
        var unasked = await Study([1, 2]).RunAsync();
        var unmet = await Study([1, 2]).AtMost("value", 5).RunAsync();

        Assert.False(unasked.HasBest || unmet.HasBest);
        Assert.Contains("neither", Assert.Throws<InvalidOperationException>(() => unasked.Best).Message);
        Assert.Contains("closest is size = 2", Assert.Throws<InvalidOperationException>(() => unmet.Best).Message);
    }

    [Fact]
    public async Task A_design_of_many_factors_is_told_by_how_it_differs_from_the_best()
    {
        var results = await new Experiment<(int Early, int Day, int Late), Dice>(_ => new(_ => 0))
        {
            Points = Grid.Of([1, 2], [1, 2], [1, 2]),
            Until = 1,
        }
            .Cost("wages", shifts => (3 * shifts.Early) + shifts.Day + (2 * shifts.Late))
            .Minimize("wages")
            .RunAsync();

        Assert.Contains("The next best is the variant that has Day = 2, with wages 1 higher.", results.ToString());
    }

    // The mean of "value" is 10 less the size.
    static Experiment<int, Dice> Study(int[] sizes, int replications = 40) =>
        new Experiment<int, Dice>(size => new(rng => rng.Normal(10 - size, 1)))
        {
            Points = sizes,
            Replications = replications,
            Until = 1,
        }
            .Measure("value", dice => dice.Value)
            .Cost("cost", size => size);
}

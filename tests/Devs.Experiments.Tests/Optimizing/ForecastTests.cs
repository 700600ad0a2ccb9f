using Devs.Experiments.Searching;

namespace Devs.Experiments.Tests.Optimizing;

public class ForecastTests
{
    [Fact]
    public void Equations_are_solved()
    {
        double[][] matrix =
        [
            [4, 12, -16],
            [12, 37, -43],
            [-16, -43, 98],
        ];

        var solution = new Cholesky(3, (row, column) => matrix[row][column]).Solve([-20, -43, 192]);

        Assert.Equal([1.0, 2, 3], solution.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void A_design_that_has_not_run_is_guessed_from_its_neighbours()
    {
        var size = Factor.Whole("size", 0, 20);
        var kind = Factor.Named("kind", "plain", "dear");
        var designs = new DesignSpace([size, kind], _ => true).All().ToLookup(design => design.Get(size) == 7);

        var forecast = new Forecast([.. designs[false].Select(ScoreOf)], centre: designs[true].First());

        Assert.All(designs[true], design =>
            Assert.Equal(ScoreOf(design).Loss, forecast.Of(design).Loss, tolerance: 0.5)
        );
        Assert.All(designs[true], design => Assert.Equal(-3, forecast.Of(design).Slack, tolerance: 0.5));

        Score ScoreOf(DesignPoint design) =>
            new(design, Loss: design.Get(size) + (design.Get(kind) == "dear" ? 5 : 0), Slack: design.Get(size) - 10);
    }
}

using MathNet.Numerics.Statistics;

namespace Devs.Experiments.Tests;

public class DesignTests
{
    static readonly Factor<int> Staff = Factor.Whole("staff", 1, 3);
    static readonly Factor<double> Speed = Factor.Real("speed", 0, 1, step: 0.5);
    static readonly Factor<string> Rule = Factor.Named("rule", "old", "new");

    [Fact]
    public void A_full_design_has_every_combination_in_order()
    {
        var points = DesignPoints.Full([Staff, Speed, Rule]);

        Assert.Equal(18, points.Distinct().Count());
        Assert.Equal("staff=1, speed=0, rule=new", $"{points[1]}");
        Assert.Equal("staff=3, speed=1, rule=new", $"{points[^1]}");
    }

    // These are the sizes of the smallest regular fractions, and the highest resolutions that such sizes allow.
    [Theory]
    [InlineData(1, 3, 2, 2)]
    [InlineData(3, 3, 4, 3)]
    [InlineData(4, 3, 8, 4)]
    [InlineData(7, 3, 8, 3)]
    [InlineData(15, 3, 16, 3)]
    [InlineData(3, 4, 8, 4)]
    [InlineData(5, 4, 16, 5)]
    [InlineData(8, 4, 16, 4)]
    [InlineData(16, 4, 32, 4)]
    [InlineData(6, 5, 32, 6)]
    [InlineData(8, 5, 64, 5)]
    [InlineData(11, 5, 128, 5)]
    public void A_fraction_is_as_small_as_its_resolution_allows(int count, int asked, int size, int resolution)
    {
        var factors = Enumerable.Range(0, count).Select(index => Factor.Whole($"x{index}", -1, 1)).ToList();

        var points = DesignPoints.Fractional(factors, asked);

        Assert.Equal((size, size), (points.Count, points.Distinct().Count()));
        AssertBalanced([.. points.Select(_ => 1)], from: 0, depth: resolution - 1);

        // The product of fewer columns than the resolution is as often 1 as -1.
        void AssertBalanced(int[] product, int from, int depth)
        {
            for (var next = from; next < count && depth > 0; next++)
            {
                int[] longer = [.. product.Zip(points, (sign, point) => sign * point.Get(factors[next]))];
                Assert.Equal(size / 2, longer.Count(sign => sign == 1));
                AssertBalanced(longer, next + 1, depth - 1);
            }
        }
    }

    [Fact]
    public void A_hypercube_has_a_point_in_each_part_of_each_range_and_little_correlation()
    {
        var factors = Enumerable.Range(0, 8).Select(index => Factor.Real($"x{index}", 0, 40)).ToList();

        var points = DesignPoints.LatinHypercube(factors, count: 40, seed: 1);

        var columns = factors.ConvertAll(factor => points.Select(point => point.Get(factor)).ToArray());
        Assert.All(columns, column => Assert.Equal(Enumerable.Range(0, 40), column.Select(x => (int)x).Order()));

        // Chance alone gives each correlation a standard deviation of 0.16.
        var correlations = Correlation.PearsonMatrix(columns).StrictlyUpperTriangle();
        Assert.All(correlations.Enumerate(), correlation => Assert.InRange(correlation, -0.02, 0.02));
        Assert.Equal(points, DesignPoints.LatinHypercube(factors, count: 40, seed: 1));
        Assert.NotEqual(points, DesignPoints.LatinHypercube(factors, count: 40, seed: 2));
    }

    [Theory, InlineData(6), InlineData(12), InlineData(18)]
    public void A_hypercube_of_few_levels_has_different_points_and_each_level_as_often(int count)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var points = DesignPoints.LatinHypercube([Staff, Speed, Rule], count, seed);

            Assert.Equal(count, points.Distinct().Count());
            Assert.All(points.CountBy(point => point.Get(Staff)), level => Assert.Equal(count / 3, level.Value));
            Assert.All(points.CountBy(point => point.Get(Rule)), level => Assert.Equal(count / 2, level.Value));
        }
    }

    [Fact]
    public void An_impossible_design_is_refused()
    {
        var (wide, deep) = (Factor.Real("wide", 0, 1), Factor.Real("deep", 0, 1));

        Refuses("more than 100,000 combinations", () => DesignPoints.Full([wide, deep]));
        Refuses("Two of the factors", () => DesignPoints.Full([Staff, Staff]));
        Refuses("two levels of \"day\"", () => DesignPoints.Fractional([Factor.Named("day", "a", "b", "c")]));
        Refuses("too few levels for 7", () => DesignPoints.LatinHypercube([Staff, Rule], 7));
        Refuses("no range", () => DesignPoints.LatinHypercube([Factor.Split("slots", 6, 3)], 4));

        static void Refuses(string problem, Func<object> design) =>
            Assert.Contains(problem, Assert.Throws<ArgumentException>(design).Message);
    }

    [Fact]
    public async Task Main_effects_are_averages_over_the_other_factors()
    {
        // Over the two rules, the speed is worth half of its 4. Over the speeds, the new rule is worth half of it too.
        var results = await Run(DesignPoints.Full([Staff, Speed, Rule]), (point, _) =>
            Math.Pow(point.Get(Staff), 2) + (point.Get(Rule) == "new" ? (4 * point.Get(Speed)) - 5 : 0)
        );

        var effects = results.MainEffects("y");

        Assert.Equal(
            """
            Main effects on y:
              staff from 1 to 2: +3
              staff from 1 to 3: +8
              rule from old to new: -3
              speed from 0 to 0.5: +1
              speed from 0 to 1: +2
            """.ReplaceLineEndings("\n"),
            $"{effects}"
        );
        Assert.Equal(8, effects["staff"].Mean, 9);

        // The variances are 98/9 for the staff, 9/4 for the rule, and 2/3 each for the speed and the interaction.
        var explained = (98.0 / 9) + (9.0 / 4) + (2.0 / 3);
        Assert.Equal(explained / (explained + (2.0 / 3)), effects.Explained, 9);
    }

    [Fact]
    public async Task A_hypercube_gives_slopes_and_says_what_they_miss()
    {
        var (a, b) = (Factor.Whole("a", 0, 19), Factor.Whole("b", 0, 19));
        var points = DesignPoints.LatinHypercube([a, b], count: 20);

        var flat = (await Run(points, (point, _) => (3 * point.Get(a)) - point.Get(b))).MainEffects("y");
        var curved = (await Run(points, (point, _) => Math.Pow(point.Get(a) - 9.5, 2))).MainEffects("y");

        Assert.Contains("a from 0 to 19, as a straight line: +57\n", $"{flat}");
        Assert.Equal(-19, flat["b"].Mean, 9);
        Assert.Contains("may include part of an interaction", $"{flat}");
        Assert.Contains("The rest is interactions, curves or chance", $"{curved}");
    }

    [Fact]
    public async Task An_interval_leaves_out_the_noise_that_the_points_share()
    {
        // Each seed draws a large offset, and a slope with mean 2 and deviation 1, over a range of 2.
        var results = await Run(
            DesignPoints.Fractional([Staff, Speed, Rule], resolution: 3),
            (point, rng) => rng.Normal(0, 1000) + (rng.Normal(2, 1) * point.Get(Staff)),
            replications: 400
        );

        var effects = results.MainEffects("y");

        Assert.Equal(4, effects["staff"].Mean, tolerance: 0.35);
        Assert.Equal(1.966 * 2 / 20, effects["staff"].HalfWidth, tolerance: 0.025);
        Assert.Equal(0, effects["rule"].Mean, 9);
        Assert.Equal(double.NaN, effects.Explained);
    }

    [Fact]
    public async Task A_failed_run_leaves_no_interval()
    {
        var results = await Run(
            DesignPoints.Full([Staff, Rule]),
            (point, rng) => point.Get(Staff) == 1 && rng.Bernoulli(0.5) ? double.PositiveInfinity : 1,
            replications: 20
        );

        Assert.Equal(double.PositiveInfinity, results.MainEffects("y")["rule"].HalfWidth);
    }

    [Fact]
    public async Task Factors_that_change_together_have_no_effects()
    {
        var results = await Run([(1, 10), (2, 20), (3, 30), (4, 40)], (point, _) => point.Item1);

        Assert.Contains(
            "cannot tell",
            Assert.Throws<InvalidOperationException>(() => results.MainEffects("y")).Message
        );
    }

    [Fact]
    public async Task The_page_lists_the_effects_as_text()
    {
        using var scratch = new Scratch();
        var results = await Run(DesignPoints.Full([Staff, Factor.Named("<b>", 1, 2)]), (point, _) => point.Get(Staff));

        results.WriteHtml(scratch["page.html"]);

        var page = await File.ReadAllTextAsync(scratch["page.html"]);
        Assert.Contains("staff from 1 to 3<td>+2\n", page);
        Assert.Contains("&lt;b&gt; from 1 to 2<td>0\n", page);
    }

    static Task<ExperimentResults<T>> Run<T>(
        IReadOnlyList<T> points,
        Func<T, RandomStream, double> response,
        int replications = 2
    )
        where T : notnull =>
        new Experiment<T, Dice>(point => new(rng => response(point, rng)))
        {
            Points = points,
            Replications = replications,
        }
            .Measure("y", dice => dice.Value)
            .RunAsync();
}

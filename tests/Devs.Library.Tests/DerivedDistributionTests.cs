using static Devs.Library.Distribution;
using Theory = MathNet.Numerics.Distributions;

namespace Devs.Library.Tests;

/// <summary>Distributions that are made from others, and the means of all.</summary>
public class DerivedDistributionTests
{
    const int Draws = 10_000;

    // The means of the truncated and rounded ones are scipy's, by numerical integration or summation.
    static readonly (Distribution Distribution, double Mean)[] Means =
    [
        (Uniform(1, 4), 2.5),
        (Triangular(1, 2, 6), 3),
        (Gamma(2.5, 4), 10),
        (Weibull(1.7, 3), 2.676733507497972),
        (Erlang(3, 6), 6),
        (Beta(1, 3, 2, 10), 4),
        (Beta(0.001, 0.003), 0.25),
        (Pert(2, 4, 12), 5),
        (LogNormalWithMean(5, 2), 5),
        (DiscreteUniform(1, 6), 3.5),
        (Poisson(3.5), 3.5),
        (Empirical([1, 5, double.PositiveInfinity], [3, 1, 0]), 2),
        (From(rng => rng.Uniform(0, 2), mean: 1).Scaled(3).Shifted(1), 4),
        (Normal(1, 2).Truncated(), 2.018320867674067),
        (Normal(-3, 1).Truncated(0, 2), 0.2826943799423059),
        (Normal(0, 1).Truncated(-2, 2).Shifted(5), 5),
        (Normal(3, 0).Truncated(3, 3), 3),
        (Uniform(0, 10).Truncated(2, 8).Truncated(4, 20), 6),
        (Exponential(2).Truncated(1, 3), 1.8360465862613469),
        (Triangular(1, 2, 6).Truncated(1.5, 4), 8 / 3.0),
        (LogNormal(0.5, 1.2).Truncated(1, 20), 3.991986197024426),
        (Gamma(0.3, 2).Truncated(0.1, 5), 0.94582029968614),
        (Weibull(1.7, 3).Truncated(1, 4), 2.368288093073644),
        (Erlang(3, 6).Truncated(2, 30), 6.398894485209336),
        (Beta(0.5, 2, 1, 5).Truncated(1.5, 4), 2.3576177166357697),
        (Pert(2, 4, 12).Truncated(3, 9), 5.219568834010915),
        (Poisson(3.5).Shifted(10).Truncated(12, 16), 13.6252763596896735),
        (DiscreteUniform(0, 1_000_000).Truncated(10, 100_010), 50_010),
        (DiscreteUniform(1, 6).Scaled(0.5).Rounded().Truncated(2), 2.5),
        (Uniform(2, 6).WithZeros(0.25), 3),
        (Uniform(2, 6).WithZeros(0.5).Truncated(0, 4), 1),
        (DiscreteUniform(1, 4).WithZeros(0.5).Truncated(0, 2), 0.5),
        (Exponential(0.7).Rounded(), 0.6438381361974016),
        (LogNormal(3, 1.5).Rounded(), 61.86773465004738),
        (Uniform(0, 4).Rounded().Truncated(1), 16 / 7.0),
    ];

    // Each has its distribution function from Math.NET.
    static readonly (Distribution Distribution, Func<double, double> Cdf)[] Shapes =
    [
        (Normal(1, 2).Truncated(1), x => (2 * Theory.Normal.CDF(1, 2, x)) - 1),
        (Erlang(3, 6), x => Theory.Gamma.CDF(3, 0.5, x)),
        (Beta(0.5, 2, 1, 5), x => Theory.Beta.CDF(0.5, 2, (x - 1) / 4)),
        (Pert(2, 4, 12), x => Theory.Beta.CDF(1.8, 4.2, (x - 2) / 10)),
        (LogNormalWithMean(5, 2), Theory.LogNormal.WithMeanVariance(5, 4).CumulativeDistribution),
    ];

    public static TheoryData<int> MeanCases => [.. Enumerable.Range(0, Means.Length)];

    public static TheoryData<int> ShapeCases => [.. Enumerable.Range(0, Shapes.Length)];

    [Theory, MemberData(nameof(MeanCases))]
    public void The_mean_is_that_of_theory_and_of_the_draws(int index)
    {
        var (distribution, mean) = Means[index];
        var draws = Sample(distribution, 300);
        var margin = 4 * Math.Sqrt(draws.Average(value => Math.Pow(value - mean, 2)) / draws.Length);

        Checks.Near(mean, distribution.Mean, share: 1e-8);
        Assert.InRange(draws.Average(), mean - margin, mean + margin);
    }

    [Theory, MemberData(nameof(ShapeCases))]
    public void The_draws_pass_the_Kolmogorov_Smirnov_test(int index)
    {
        var (distribution, cdf) = Shapes[index];
        var draws = Sample(distribution, Draws).Order();
        var distance = draws.Select((value, rank) => Math.Abs(cdf(value) - ((rank + 0.5) / Draws))).Max();

        Assert.InRange(distance * Math.Sqrt(Draws), 0, 1.95);
    }

    [Fact]
    public void A_negative_draw_fails_the_run_and_says_what_to_do()
    {
        var board = new Board();
        board.Add(new Source<long>(Normal(1, 2), arrival => arrival.Number));

        Assert.Matches(
            @"part0.*Normal\(1, 2\) drew -.*\.Truncated\(min: 0\)",
            Assert.Throws<SimulationException>(() => board.Run(1000)).Message
        );
    }

    [Fact]
    public void A_function_with_state_is_refused()
    {
        var calls = 0;

        Assert.Throws<ArgumentException>(() => From(_ => calls++ % 2));
    }

    [Fact]
    public void A_function_hides_the_mean_and_cannot_hang_a_truncation()
    {
        Assert.Throws<InvalidOperationException>(() => From(_ => 1).Mean);
        Assert.Throws<InvalidOperationException>(() => From(_ => 1, mean: 1).Truncated(0, 2).Mean);
        Assert.Throws<InvalidOperationException>(() => From(_ => 1, mean: 1).Rounded().Mean);
        Assert.Throws<InvalidOperationException>(() => From(_ => 1).Truncated(2).Draw(RandomStream.FromSeed(0)));
    }

    [Fact]
    public void A_wrong_parameter_is_refused_where_it_is_written() =>
        Assert.All(
            new Action[]
            {
                () => Normal(1, -1),
                () => Normal(0, 1).Truncated(5),
                () => Normal(0, 1).Truncated(double.NaN),
                () => Uniform(0, 1).Truncated(2),
                () => Empirical([1, 2], [1, 0]).Truncated(2),
                () => Constant(1).Shifted(-2),
                () => Exponential(1).Scaled(0),
                () => Erlang(0, 1),
                () => Beta(0, 1),
                () => Pert(1, 5, 4),
                () => DiscreteUniform(2, 1),
                () => LogNormalWithMean(0, 1),
            },
            create => Assert.Throws<ArgumentOutOfRangeException>(create)
        );

    static double[] Sample(Distribution distribution, int count)
    {
        var rng = RandomStream.FromSeed(1);
        return [.. Enumerable.Range(0, count).Select(_ => distribution.Draw(rng))];
    }
}

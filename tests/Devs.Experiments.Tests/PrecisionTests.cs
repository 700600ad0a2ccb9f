using Xunit.Abstractions;

namespace Devs.Experiments.Tests;

public class PrecisionTests(ITestOutputHelper output)
{
    static readonly Dictionary<string, (Func<RandomStream, double> Draw, double Mean)> Laws = new()
    {
        ["normal"] = (rng => rng.Normal(10, 2), 10),
        ["exponential"] = (rng => rng.Exponential(1), 1),
        ["lognormal"] = (rng => Math.Exp(rng.Normal(0, 1)), Math.Exp(0.5)),
        ["1 in 20"] = (rng => rng.Bernoulli(0.05) ? 1 : 0, 0.05),
        ["1 in 100"] = (rng => rng.Bernoulli(0.01) ? 1 : 0, 0.01),
        ["rare loss"] = (rng => rng.Bernoulli(0.05) ? rng.Exponential(1) : 0, 0.05),
    };

    // The manual quotes these trials. A coverage of 95% has a standard deviation of 1.1 points in 400, and 1.8 in 150.
    [Theory]
    [InlineData("normal", 0.05, 400, 92)]
    [InlineData("exponential", 0.2, 400, 90)]
    [InlineData("lognormal", 0.2, 400, 91)]
    [InlineData("1 in 20", 0.3, 400, 92)]
    [InlineData("1 in 100", 0.5, 150, 90)]
    [InlineData("rare loss", 0.5, 150, 89)]
    public async Task The_stopping_rule_covers_close_to_95_percent(
        string law,
        double share,
        int trials,
        double minPercent
    )
    {
        var (draw, mean) = Laws[law];
        var precision = Precision.Relative("value", share, maxReplications: 100_000);
        var covered = 0;
        var runs = 0;

        for (var seed = 0; seed < trials; seed++)
        {
            var point = await Trial(draw, precision, seed);
            Assert.True(precision.IsMetBy(point));
            covered += point["value"].Covers(mean) ? 1 : 0;
            runs += point.Replications.Count;
        }

        output.WriteLine($"{law} within {share}: covered {covered} of {trials}, with {runs / trials} runs on average");
        Assert.InRange(100.0 * covered / trials, minPercent, 99);
    }

    [Fact]
    public async Task Zeros_meet_no_precision_and_the_table_says_so()
    {
        var precision = Precision.Absolute("value", 0.1, maxReplications: 100);

        var results = await Study(rng => rng.Bernoulli(1e-9) ? 1 : 0, precision).RunAsync();

        Assert.Equal(100, results[0]["value"].Count);
        Assert.False(precision.IsMetBy(results[0]));
        Assert.Contains("is not met at 0: too few runs differ", results.ToString());

        // 0.97 to the power of 100 is about 0.05.
        Assert.Contains("another value in 3% of runs", results.ToString());
    }

    [Fact]
    public async Task A_few_events_meet_no_precision()
    {
        var results = await Study(rng => rng.Bernoulli(0.15) ? 1 : 0, precision: null).RunAsync();

        Assert.InRange(results[0]["value"].Mean, 0.05, 0.45);
        Assert.False(Precision.Absolute("value", 1).IsMetBy(results[0]));
        Assert.Contains("differs from its usual value in only", Assert.Single(results.Warnings));
    }

    [Fact]
    public async Task A_model_that_draws_nothing_is_exact()
    {
        var precision = Precision.Relative("created", 0.01);

        var results = await new Experiment<int, Source<int>>(gap => new(gap, _ => 0))
        {
            Points = [2],
            Until = 100,
            Precision = precision,
        }
            .Measure("created", source => source.Created)
            .RunAsync();

        Assert.Equal(new Estimate(50, 0, 10), results[2]["created"]);
        Assert.True(precision.IsMetBy(results[2]));
        Assert.Empty(results.Warnings);
    }

    [Fact]
    public async Task Draws_count_wherever_they_are_made()
    {
        var precision = Precision.Absolute("value", 1, maxReplications: 10);

        Assert.True(await IsMet(Study(rng => rng.Substream("idle") is null ? 1 : 0, precision)));
        Assert.False(await IsMet(Study(rng => rng.Substream("busy").Next(1), precision)));
        Assert.False(await IsMet(Study(_ => RandomStream.FromSeed(Environment.TickCount).Next(1), precision)));
        Assert.True(await IsMet(Removed(_ => 0)));
        Assert.False(await IsMet(Removed(rng => rng.Next(1))));

        async Task<bool> IsMet<TModel>(Experiment<int, TModel> study)
            where TModel : class
        {
            var results = await study.RunAsync();
            Assert.Empty(results.Failures);
            return precision.IsMetBy(results[0]);
        }

        static Experiment<int, Cup> Removed(Func<RandomStream, double> roll) =>
            new Experiment<int, Cup>(_ => new(roll)) { Points = [0] }.Measure("value", cup => cup.Value);
    }

    [Fact]
    public async Task A_narrow_interval_from_few_runs_is_met_with_a_warning()
    {
        var precision = Precision.Relative("value", 0.5, maxReplications: 20);

        var results = await Study(Laws["normal"].Draw, precision).RunAsync();

        Assert.True(precision.IsMetBy(results[0]));
        Assert.Contains("may cover less than 95%: it has 20 runs", Assert.Single(results.Warnings));
    }

    [Theory, InlineData("lognormal", true), InlineData("normal", false)]
    public async Task A_fixed_number_of_runs_that_is_too_few_for_a_long_tail_gets_a_warning(string law, bool warns)
    {
        var draw = Laws[law].Draw;

        var results = await new Experiment<int, Dice>(_ => new(draw)) { Points = [0], Replications = 100 }
            .Measure("value", dice => dice.Value)
            .RunAsync();

        Assert.Equal(warns, results.ToString().Contains("may cover less than 95%: it has 100 runs"));
    }

    static Experiment<int, Dice> Study(Func<RandomStream, double> roll, Precision precision) =>
        new Experiment<int, Dice>(_ => new(roll)) { Points = [0], Precision = precision }.Measure("value", dice =>
            dice.Value
        );

    // The real runner and rule, on values that are drawn directly, since millions of simulators would be slow.
    static async Task<PointResult> Trial(Func<RandomStream, double> draw, Precision precision, long seed)
    {
        var definition = new Running.Definition("", ["value"], seed, 0, 1, null, 1) { Points = ["0"] };
        using var book = new Running.RunBook(definition, path: null, new Drawing(draw, seed));
        var runner = new Running.ExperimentRunner(definition, book, () => false);
        await runner.RunAsync(replications: 10, precision, progress: null, CancellationToken.None);
        return runner.ResultOf(0);
    }

    sealed class Drawing(Func<RandomStream, double> draw, long seed) : IReplicator
    {
        public Task RunAsync(
            IReadOnlyList<ReplicationJob> jobs,
            Action<ReplicationJob, Replication> report,
            CancellationToken cancellationToken
        )
        {
            foreach (var job in jobs)
            {
                var own = RandomStream.DeriveSeed(seed, job.Number);
                report(job, new(job.Number, own, [draw(RandomStream.FromSeed(own))], Error: null));
            }
            return Task.CompletedTask;
        }
    }
}

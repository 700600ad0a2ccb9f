namespace Devs.Experiments.Tests;

public sealed class WarningTests : IDisposable
{
    readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public async Task What_a_model_warns_of_is_in_the_results_and_in_their_file()
    {
        var first = await Study().RunAsync();
        var resumed = await Study().RunAsync();

        var warning = Assert.Single(first.Warnings);
        Assert.StartsWith("Station: 1 of 1 service times were positive but rounded to zero", warning);
        Assert.EndsWith("(in 3 of 3 runs at 0.0001, such as replication 0).", warning);
        Assert.Contains(warning, first.ToString());
        Assert.Equal([warning], resumed.Warnings);
        Assert.Equal([warning], ExperimentResults.Load(files["runs.jsonl"]).Warnings);

        Experiment<double, Station<int>> Study() =>
            new Experiment<double, Station<int>>(service => new(1, service))
            {
                Points = [0.0001, 1],
                Replications = 3,
                Options = new() { TicksPerUnit = 1000 },
                ResultsFile = files["runs.jsonl"],
            }
                .Prepare((station, sim) => sim.Inject(station.In, 1))
                .Measure("stay", station => station.TimeInSystem.Mean);
    }

    [Fact]
    public async Task The_checks_of_stock_models_do_not_count_as_inputs_that_no_hash_shows()
    {
        await Study().RunAsync();

        Assert.Empty((await Study().RunAsync()).Warnings);

        Experiment<int, Formula> Study() =>
            new Experiment<int, Formula>(_ => new(1, x => x[0], 1))
            {
                Points = [0],
                ResultsFile = files["runs.jsonl"],
            }.Measure("now", formula => formula.Now);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_tally_that_runs_share_is_reported(bool isShared)
    {
        var shared = new Tally();

        var results = await new Experiment<int, Station<int>>(_ => new(1, 2) { Wait = isShared ? shared : new() })
        {
            Points = [0],
        }
            .Measure("waits", station => station.Wait.Count)
            .RunAsync();

        Assert.Equal(isShared, results.ToString().Contains("it holds a Tally that other runs have too"));
    }

    [Fact]
    public async Task No_output_overwrites_a_file_that_the_model_has_read()
    {
        var path = files["calls.csv"];
        File.WriteAllText(path, "time\n1\n");
        var results = await new Experiment<int, Replay<int>>(_ => Replay.FromCsv(path, _ => 0)) { Points = [0] }
            .Measure("end", replay => replay.Now)
            .RunAsync();

        Assert.Contains("is the experiment's input", Assert.Throws<IOException>(() => results.WriteCsv(path)).Message);
        Assert.Equal("time\n1\n", File.ReadAllText(path));
    }

    [Fact]
    public async Task A_measure_that_some_runs_lack_is_said_to_hold_only_for_the_others()
    {
        var results = await new Experiment<int, Dice>(_ => new(rng => rng.NextDouble()))
        {
            Points = [0],
            Replications = 100,
        }
            .Measure("low", dice => dice.Value < 0.5 ? dice.Value : double.NaN)
            .RunAsync();

        var missing = 100 - results[0]["low"].Count;
        Assert.InRange(missing, 35, 65);
        Assert.Contains($"\"low\" at 0 is NaN in {missing} of 100 runs", Assert.Single(results.Warnings));
    }
}

using Devs.Experiments;
using Devs.RealTime;
using Microsoft.Extensions.Time.Testing;

namespace Devs.Processes.Tests;

/// <summary>Process models in experiments and in real time.</summary>
public partial class HostTests
{
    static int built;

    [Fact]
    public async Task AWarmUpResetsTheResources()
    {
        var results = await new Experiment<int, Rush>(tills => new(tills))
        {
            Points = [1],
            Replications = 2,
            WarmUp = 10,
            Until = 30,
        }
            .Measure("wait", rush => rush.Tills.Wait.Mean)
            .Measure("reneges", rush => rush.Tills.Reneges)
            .Measure("busy", rush => rush.Tills.Utilization)
            .RunAsync();

        // The crowd has gone by 10. From then on the till is used for 1 in every 4, and no one waits.
        Assert.Equal(0, results[1]["wait"].Mean);
        Assert.Equal(0, results[1]["reneges"].Mean);
        Assert.Equal(0.25, results[1]["busy"].Mean, 12);
    }

    [Fact]
    public async Task AnExperimentResumesFromItsFileOnAnyNumberOfThreads()
    {
        var folder = Directory.CreateTempSubdirectory("devs-processes-");
        try
        {
            var file = Path.Combine(folder.FullName, "rush.results");
            var alone = await Study(replications: 6, threads: 1, file: null);
            await Study(replications: 4, threads: 3, file);

            built = 0;
            var resumed = await Study(replications: 6, threads: 3, file);

            Assert.Equal(2, built);
            Assert.Equal(alone, resumed);
            Assert.Equal(6, resumed.Distinct().Count());
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        static async Task<double[]> Study(int replications, int threads, string file)
        {
            var results = await new Experiment<int, Rush>(tills => new(tills))
            {
                Points = [2],
                Replications = replications,
                Until = 30,
                Threads = threads,
                ResultsFile = file,
            }
                .Prepare((_, _) => Interlocked.Increment(ref built))
                .Measure("wait", rush => rush.Tills.Wait.Mean)
                .RunAsync();
            Assert.DoesNotContain(results.Warnings, warning =>
                warning.Contains("reflection", StringComparison.Ordinal)
            );
            return [.. results[2].Replications.Select(run => run.Values[0])];
        }
    }

    [Fact(Timeout = 30_000)]
    public async Task ProcessesKeepToTheWallClock()
    {
        var unit = TimeSpan.FromMilliseconds(10);
        var clock = new FakeTimeProvider();
        var counter = new Counter();
        var live = new RealTimeRun(new Simulator(counter), unit, clock);
        var outputs = live.Outputs(counter.Out).GetAsyncEnumerator();
        var running = live.RunAsync(until: 20);

        clock.Advance(3 * unit);
        live.Inject(counter.In, "Ada");
        live.Inject(counter.In, "Ben");
        clock.Advance(5 * unit);
        Assert.True(await outputs.MoveNextAsync());
        Assert.Equal(new(8, "Ada"), outputs.Current);
        Assert.False(running.IsCompleted);

        clock.Advance(12 * unit);
        Assert.True(await outputs.MoveNextAsync());
        Assert.Equal(new(13, "Ben"), outputs.Current);
        await running;
    }

    /// <summary>A crowd at time 0, and then one customer at 11, 15, 19 and so on.</summary>
    [Atomic]
    sealed partial class Rush(int tills) : ProcessModel
    {
        public Resource Tills { get; } = new(tills);

        [Process]
        async SimTask Arrive()
        {
            for (var customer = 0; customer < 20; customer++)
                Start(Tills.Use(1 + Rng.NextDouble(), patience: 5));
            await Hold(11);
            while (true)
                await All(Tills.Use(1), Hold(4));
        }
    }

    [Atomic]
    sealed partial class Counter : ProcessModel
    {
        readonly Resource clerk = new(1);

        [InPort]
        public partial InPort<string> In { get; }

        [OutPort]
        public partial OutPort<string> Out { get; }

        [Process(nameof(In))]
        async SimTask Serve(string customer)
        {
            await clerk.Use(5);
            Out.Post(customer);
        }
    }
}

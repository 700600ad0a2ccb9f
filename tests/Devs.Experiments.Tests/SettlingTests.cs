using Devs.Experiments.Settling;

namespace Devs.Experiments.Tests;

/// <summary>A customer comes each minute, so a shop with one till is overloaded if a service takes longer.</summary>
public partial class SettlingTests
{
    [Fact]
    public void MSER_cuts_where_the_standard_error_of_the_rest_is_least()
    {
        // By hand, the squares over n² are 1.105, 0.373, 0.125, 0.140, 0.167 and 0.192 for cuts of 0 to 5 batches.
        double[] batches = [10, 5, 1, -1, 1, -1, 1, -1, 1, -1];

        Assert.Equal(10, Mser.CutOf(batches.SelectMany(mean => Enumerable.Range(-2, 5).Select(step => mean + step))));
        Assert.Equal(0, Mser.CutOf(Enumerable.Repeat(0.1, 100)));
        Assert.Null(Mser.CutOf(Enumerable.Range(0, 100).Select(number => (double)number)));
    }

    // Each item stays for the point's time, so the number inside rises until then and is steady from then on.
    [Fact]
    public async Task The_warm_up_is_the_time_that_a_pipeline_takes_to_fill()
    {
        var experiment = new Experiment<double, Pipeline>(stay => new(stay))
        {
            Points = [100, 800, 4000],
            Replications = 2,
            Until = 5000,
        };

        var suggestion = await experiment.SuggestWarmUpAsync(pipeline => pipeline.Belt.Busy.Value);

        Assert.Equal([100, 800, double.PositiveInfinity], suggestion.ByPoint);
        Assert.False(suggestion.HasSettled);
        Assert.StartsWith("The runs do not settle at 4000.", $"{suggestion}");
    }

    [Fact]
    public async Task A_suggestion_is_the_same_for_any_number_of_threads()
    {
        var one = await Shops([0.9], threads: 1).SuggestWarmUpAsync(shop => shop.Tills.QueueLength.Value);
        var three = await Shops([0.9], threads: 3).SuggestWarmUpAsync(shop => shop.Tills.QueueLength.Value);

        Assert.Equal(one.Time, three.Time);
        Assert.StartsWith("Set WarmUp to", $"{one}");
    }

    [Fact]
    public async Task A_mean_is_no_level() =>
        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Shops([0.5]).SuggestWarmUpAsync(shop => shop.Tills.Wait.Mean)
        );

    [Fact]
    public async Task Only_the_overloaded_queue_drifts_and_stored_results_say_so_too()
    {
        using var scratch = new Scratch();

        var results = await Shops([0.5, 0.8, 1.25], file: scratch["runs.jsonl"])
            .Measure("customers", shop => shop.Tills.Arrivals)
            .Measure("wait", shop => shop.Tills.Wait.Mean)
            .RunAsync();

        Assert.StartsWith("\"wait\" drifts at 1.25", Assert.Single(results.Warnings));
        Assert.Equal(results.Warnings, ExperimentResults.Load(scratch["runs.jsonl"]).Warnings);

        // The queue grows by 0.2 a minute, so its mean from minute 200 on is that at the middle of the time.
        var queues = results[1.25].Replications.Select(run => run.RunningMeans!["Shop.Tills"]).ToList();
        Assert.Equal(0.2 * 650, queues.Average(means => means[1]), tolerance: 30);
        Assert.Equal(0.2 * 1100, queues.Average(means => means[3]), tolerance: 35);
    }

    [Theory, InlineData(1), InlineData(10)]
    public async Task A_growing_queue_is_named_where_no_measure_is_its_mean(int replications)
    {
        var results = await Shops([2], replications).Measure("hours", shop => shop.Tills.Wait.Mean / 60).RunAsync();

        Assert.StartsWith("The mean queue of Shop.Tills drifts at 2", Assert.Single(results.Warnings));
    }

    // One item waits for the first hour, so the mean queue halves in the second half of the run.
    [Theory, InlineData(false, 1), InlineData(true, 0)]
    public async Task A_falling_mean_drifts_unless_the_run_goes_by_dates(bool hasDates, int warnings)
    {
        var calendar = hasDates ? RunCalendar.Hours.StartingAt(new DateTime(2027, 3, 22)) : RunCalendar.Hours;

        var results = await new Experiment<int, Station<int>>(_ => new(1, 1))
        {
            Points = [0],
            Until = 8,
            Options = new() { Calendar = calendar },
        }
            .Prepare(
                (station, sim) =>
                {
                    for (var item = 0; item < 2; item++)
                        sim.Inject(station.In, item);
                }
            )
            .Measure("queue", station => station.QueueLength.Mean)
            .RunAsync();

        Assert.Equal(warnings, results.Warnings.Count);
        Assert.All(results.Warnings, text => Assert.Contains("is 0.25 halfway through the runs, and 0.125 at", text));
    }

    [Fact]
    public async Task Watching_changes_no_figure_and_reads_each_measure_once()
    {
        var reads = 0;

        var watched = await Measured(Shops([1.25])).RunAsync();
        var unwatched = await Measured(Shops([1.25], ignoresDrift: true)).RunAsync();

        Assert.Equal(unwatched[1.25]["queue"], watched[1.25]["queue"]);
        Assert.Empty(unwatched.Warnings);
        Assert.Equal(20, reads);

        Experiment<double, Shop> Measured(Experiment<double, Shop> shops) => shops.Measure("queue", shop =>
            {
                Interlocked.Increment(ref reads);
                return shop.Tills.QueueLength.Mean;
            });
    }

    [Fact]
    public async Task A_run_that_is_stopped_at_the_end_of_a_quarter_stays_stopped()
    {
        var results = await new Experiment<int, Source<long>>(_ => new(25, arrival => arrival.Number))
        {
            Points = [0],
            Until = 100,
        }
            .Prepare((source, sim) => sim.Observe(source.Out, (_, _) => sim.Stop()))
            .Measure("items", source => source.Created)
            .RunAsync();

        Assert.Equal(1, results[0]["items"].Mean);
    }

    [Fact]
    public async Task An_optimization_warns_if_its_answer_drifts()
    {
        var tills = Factor.Whole("tills", 1, 2);

        var results = await new Optimization<Shop>(design => new(design.Get(tills), 1.5))
        {
            Factors = [tills],
            Budget = 100,
            Until = 300,
        }
            .Cost("tills to pay", design => design.Get(tills))
            .Measure("wait", shop => shop.Tills.Wait.Mean)
            .Minimize("tills to pay")
            .RunAsync();

        Assert.Contains(results.Warnings, warning => warning.StartsWith("\"wait\" drifts", StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_experiment_that_a_source_keeps_going_is_refused()
    {
        var experiment = new Experiment<int, Shop>(tills => new(tills)) { Points = [1], Threads = 1 };

        var fault = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            experiment.Measure("wait", shop => shop.Tills.Wait.Mean).RunAsync()
        );

        Assert.Contains("would never end: Shop.customers has no Limit", fault.Message);
    }

    [Theory]
    [InlineData(Ending.Limit)]
    [InlineData(Ending.Stop)]
    [InlineData(Ending.Removal)]
    [InlineData(Ending.InfiniteGap)]
    public void A_source_that_ends_is_left_to_end(Ending ending)
    {
        var sim = new Simulator(ending == Ending.Removal ? new Remover() : new Ticker(ending));

        new OpenEnd { TransitionsTried = 10 }.Run(sim, mayBeStopped: false, CancellationToken.None);

        Assert.Equal(100, sim.Now);
    }

    [Fact(Timeout = 120_000)]
    public async Task Any_other_run_with_no_end_is_warned_of_while_it_goes_on()
    {
        using var cancellation = new CancellationTokenSource();
        var warning = "";
        var openEnd = new OpenEnd
        {
            Patience = TimeSpan.FromMilliseconds(1),
            Warn = text =>
            {
                warning = text;
                cancellation.Cancel();
            },
        };

        await Assert.ThrowsAsync<OperationCanceledException>(() =>
            Task.Run(() => openEnd.Run(new(new Shop(1)), mayBeStopped: true, cancellation.Token))
        );

        Assert.Contains("the experiment has no Until", warning);
    }

    static Experiment<double, Shop> Shops(
        double[] services,
        int replications = 10,
        int threads = 2,
        string? file = null,
        bool ignoresDrift = false
    ) =>
        new(service => new(1, service))
        {
            Points = services,
            Replications = replications,
            WarmUp = 200,
            Until = 2000,
            Threads = threads,
            ResultsFile = file,
            IgnoreDrift = ignoresDrift,
        };

    public enum Ending
    {
        Limit,
        Stop,
        Removal,
        InfiniteGap,
    }

    [Coupled, Couple(nameof(items.Out), nameof(Belt.In))]
    sealed partial class Pipeline(double stay)
    {
        [Component]
        readonly Source<long> items = new(1, arrival => arrival.Number);

        [Component]
        public Station<long> Belt { get; } = new(servers: 10_000, stay);
    }

    [Coupled]
    sealed partial class Ticker(Ending ending)
    {
        [Couple]
        void Wire()
        {
            var limit = ending == Ending.Limit ? 100 : long.MaxValue;
            var source =
                ending == Ending.InfiniteGap
                    ? new Source<long>(double.PositiveInfinity, _ => 0) { First = 100 }
                    : new Source<long>(1, _ => 0) { Limit = limit };
            AddComponent("source", source);
            if (ending == Ending.Stop)
                Couple(AddComponent("acceptor", new Acceptor<long> { Duration = 100 }).Stop, source.Stop);
        }
    }

    [Coupled]
    sealed partial class Remover
    {
        Source<long> source;

        [Component]
        readonly Source<int> bell = new(100, _ => 0) { Limit = 1 };

        [Couple]
        void Fill() => source = AddComponent("source", new Source<long>(1, _ => 0));

        [Restructure(nameof(bell.Out))]
        void Empty(int ring) => RemoveComponent(source);
    }
}

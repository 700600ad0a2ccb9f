using Devs.Experiments;
using Devs.Library;
using Devs.Persistence;
using static Devs.Checkpoints.Tests.RoundTrip;

namespace Devs.Checkpoints.Tests;

/// <summary>The constructor rebuilds settings. A restore compares them, and replaces none.</summary>
public sealed partial class SettingTests
{
    public static TheoryData<string, Func<double, DevsModel>> Settings =>
        new()
        {
            { "service", x => new Station<int>(1, x) },
            { "service", x => new Station<int>(1, Distribution.Empirical([1, x])) },
            { "service", x => new Station<int>(1, Distribution.Empirical([.. Enumerable.Repeat(1.0, 500), x])) },
            { "service", x => new Station<int>(1, Distribution.Normal(x, 2).Truncated(0).Shifted(1)) },
            { "service", x => new Station<int>(1, Distribution.From(rng => x * rng.NextDouble()).Scaled(2)) },
            { "service", x => new Station<int>(1, Distribution.Exponential(1).Shifted(x - 5)) },
            { "serviceOf", x => new Station<int>(1, (_, _) => x) },
            { "serviceOf", x => x == 5 ? new Station<int>(1, (_, _) => 5) : new Station<int>(1, (_, _) => 9) },
            {
                "Priority",
                x => new Station<int>(1, 1) { Priority = x == 5 ? item => item : null }
            },
            {
                "Patience",
                x => new Station<int>(1, 1) { Patience = x }
            },
            {
                "Wait",
                x => new Station<int>(1, 1) { Wait = new Histogram(x, 20, 4) }
            },
            {
                "Wait",
                x => new Station<int>(1, 1) { Wait = x == 5 ? new Quantiles() : new Tally() }
            },
            { "gap", x => new Source<int>(Distribution.Exponential(x), _ => 0) },
            { "items", x => new Replay<int>([(1, 1), (x, 2)]) },
            { "shares", x => new RandomRouter<int>(1, x) },
            { "weights", x => new Sum(1, x) },
            { "steps", x => new Recognizer<int>(new Signature<int>(_ => true).Then(_ => true, within: x)) },
            { "rule", x => new CellSpace<double, Decay>(new Decay(x), 3, 3) },
            {
                "neighbors",
                x => new CellSpace<double, Decay>(3, 3)
                {
                    Neighborhood = x == 5 ? Neighborhood.Moore : Neighborhood.VonNeumann,
                }
            },
            { "config", x => new Configured(new() { Rate = x }, [1]) },
            { "table", x => new Configured(new(), [x]) },
        };

    [Theory, MemberData(nameof(Settings))]
    public void Another_setting_is_refused_by_name_and_the_same_one_is_not(
        string member,
        Func<double, DevsModel> create
    )
    {
        create(5).RestoreCheckpoint(FileOf(new(create(5))));

        Assert.Contains($".{member} ", Refusal(create(5), create(9)));
    }

    [Fact]
    public void A_distribution_that_is_state_comes_back_with_what_it_is_made_from()
    {
        var made = Distribution.From(rng => rng.Uniform(0, 9)).Truncated(2, 5).Scaled(3);

        Assert.Equal(made.Draw(RandomStream.FromSeed(1)), Copy(made).Draw(RandomStream.FromSeed(1)));
        Assert.Equal("Pert(1, 2, 4)", Copy(Distribution.Pert(1, 2, 4)).ToString());
    }

    [Fact]
    public void Other_wiring_is_refused() => Assert.Contains("had other couplings", Refusal(new Fork(0), new Fork(1)));

    [Fact]
    public void A_large_setting_is_only_fingerprinted()
    {
        static Replay<int> Create() => new(Enumerable.Range(0, 20_000).Select(item => ((double)item, item)));

        Assert.InRange(FileOf(new(Create())).Length, 1, 1000);
    }

    [Fact]
    public void What_the_constructor_was_given_stays_and_gets_its_state()
    {
        static Station<int> Create(Tally wait, Func<int, int> priority) =>
            new(1, 2) { Wait = wait, Priority = priority };
        var sim = new Simulator(Create(new(), item => -item));
        sim.Inject(sim.FindModel<Station<int>>("Station").In, 1);
        sim.Inject(sim.FindModel<Station<int>>("Station").In, 2);
        sim.Run();

        var wait = new Tally();
        Func<int, int> priority = item => -item;
        var restored = Create(wait, priority);
        restored.RestoreCheckpoint(FileOf(sim));

        Assert.Same(wait, restored.Wait);
        Assert.Same(priority, restored.Priority);
        Assert.Equal((2, 1), (wait.Count, wait.Mean));
    }

    [Fact]
    public void A_variable_that_a_setting_counts_in_comes_back()
    {
        static Source<int> Create()
        {
            var next = 10;
            return new(1, _ => next++);
        }
        var sim = new Simulator(Create());
        sim.RunUntil(3);

        var restored = Create();
        var later = restored.RestoreCheckpoint(FileOf(sim));
        var sent = later.Record(restored.Out);
        later.RunUntil(5);

        Assert.Equal([13, 14], sent.Select(message => message.Value));
    }

    [Fact]
    public void State_that_both_models_were_given_is_copied_so_that_the_runs_stay_apart()
    {
        var next = 10;
        List<int> log = [];
        Source<int> Create() => new(1, _ => Note(log, next++));
        var (first, second) = (Create(), Create());
        var sim = new Simulator(first);
        sim.RunUntil(2);
        var later = second.RestoreCheckpoint(FileOf(sim));
        var (unbroken, restored) = (sim.Record(first.Out), later.Record(second.Out));

        sim.RunUntil(4);
        later.RunUntil(4);

        Assert.Equal([12, 13], restored.Select(message => message.Value));
        Assert.Equal(restored, unbroken);
        Assert.Equal([10, 11, 12, 13], log);
    }

    [Fact]
    public void A_setting_that_both_models_were_given_is_not_copied()
    {
        var config = new Config { Rate = 2 };
        var restored = new Configured(config, [1]);

        restored.RestoreCheckpoint(FileOf(new(new Configured(config, [1]))));

        Assert.Equal(2, restored.Rate);
        config.Rate = 3;
        Assert.Equal(3, restored.Rate);
    }

    [Fact]
    public void An_object_that_a_static_holds_is_not_filled_in_place()
    {
        var sim = new Simulator(new Keeper([1, 2]));
        var restored = new Keeper(Shared.Items = [7]);

        restored.RestoreCheckpoint(FileOf(sim));

        Assert.Equal([7], Shared.Items);
        Assert.Equal([1, 2], restored.Items);
    }

    [Fact]
    public void Subscribers_from_outside_stay_and_those_of_the_run_come_back()
    {
        var model = new Bell();
        model.Rang += _ => throw new InvalidOperationException("This subscriber is no part of the run.");
        var sim = new Simulator(model);
        sim.Inject(model.Subscribe);
        sim.Run();

        var restored = new Bell();
        List<int> heard = [];
        restored.Rang += heard.Add;
        restored.Clapper.Moved += heard.Add;
        var later = restored.RestoreCheckpoint(FileOf(sim));
        later.Inject(restored.Ring, 5);
        later.Run();

        Assert.Equal([5, -5], heard);
        Assert.Equal((5, 10), (restored.Always, restored.SinceSubscribing));
    }

    [Fact]
    public void A_marked_setting_need_not_be_one_that_could_be_saved_and_a_transient_member_is_left_alone()
    {
        var log = new StringWriter();
        var restored = new Logged(log) { Cache = 2 };

        restored.RestoreCheckpoint(FileOf(new(new Logged(new StringWriter()) { Cache = 1 })));

        Assert.Same(log, restored.Log);
        Assert.Equal(2, restored.Cache);
    }

    static int Note(List<int> log, int item)
    {
        log.Add(item);
        return item;
    }

    static class Shared
    {
        public static List<int> Items { get; set; }
    }

    record struct Decay(double Rate) : ICellRule<double>
    {
        public readonly CellChange<double> Next(in CellView<double> cell) => cell.Become(cell.State * Rate, 1);
    }

    sealed class Config
    {
        public double Rate { get; set; }
    }

    [Atomic]
    sealed partial class Configured(Config config, List<double> table)
    {
        public double Rate => config.Rate * table[0];
    }

    [Atomic]
    sealed partial class Keeper(List<int> items)
    {
        public List<int> Items { get; } = items;
    }

    [Atomic]
    sealed partial class Logged([Setting] TextWriter log)
    {
        public TextWriter Log => log;

        [Transient]
        public int Cache { get; set; }

        // A save would be refused if this were taken for state.
        [field: Transient]
        public TextWriter Scratch { get; set; } = new StringWriter();
    }

    [Coupled, Unconnected("ways.Out")]
    sealed partial class Fork
    {
        [Component]
        readonly Source<int> source = new(1, _ => 0);

        [Component]
        readonly Delay<int>[] ways = [new(1), new(1)];

        public Fork(int way) => Couple(source.Out, ways[way].In);

        [Couple]
        void Wire() => GC.KeepAlive(ways);
    }

    sealed class Clapper
    {
        public event Action<int> Moved;

        public void Move(int by) => Moved?.Invoke(by);
    }

    [Atomic]
    sealed partial class Bell
    {
        public Bell() => Rang += times => Always += times;

        public event Action<int> Rang;

        [InPort]
        public partial InPort<NoValue> Subscribe { get; }

        [InPort]
        public partial InPort<int> Ring { get; }

        public Clapper Clapper { get; set; } = new();

        public int Always { get; private set; }

        public int SinceSubscribing { get; private set; }

        [External(nameof(Subscribe))]
        void Listen()
        {
            var factor = Always + 2;
            Rang += times => SinceSubscribing += factor * times;
        }

        [External(nameof(Ring))]
        void Strike(int times)
        {
            Rang(times);
            Clapper.Move(-times);
        }
    }
}

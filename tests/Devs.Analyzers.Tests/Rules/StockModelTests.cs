namespace Devs.Analyzers.Tests.Rules;

public class StockModelTests
{
    const string Workers = """
        class Store { public int Left; public void Take() => Left--; }

        [Atomic] partial class Taker(Store store)
        {
            [InPort(Optional = true)] public partial InPort<int> In { get; }
            [External(nameof(In))] void Take(int value) => store.Take();
        }

        [Atomic] partial class Keeper(List<int> given)
        {
            [InPort(Optional = true)] public partial InPort<int> In { get; }
            readonly List<int> items = given;
            [External(nameof(In))] void Keep(int value) => items.Add(value);
        }

        [Atomic] partial class Copier(List<int> given)
        {
            [InPort(Optional = true)] public partial InPort<int> In { get; }
            readonly List<int> items = [.. given];
            [External(nameof(In))] void Keep(int value) => items.Add(value);
        }

        [Coupled] partial class Crew(Store store) { [Component] readonly Taker taker = new(store); }

        [Coupled] partial class Audience(List<int> items) { [Component] readonly Reader reader = new(items); }

        [Atomic] partial class Reader(List<int> items)
        {
            [InPort(Optional = true)] public partial InPort<int> In { get; }
            public int Last;
            [External(nameof(In))] void Read(int index) => Last = items[index];
        }
        """;

    [Fact]
    public Task Numbers_that_stock_models_refuse_are_found() =>
        Check(
            "DEVS023",
            """
            class Uses
            {
                const double Gap = 2 - 3;
                object[] All(double unknown) =>
                [
                    new Station<long>(1, «-5»),
                    new Station<long>(«0», 5),
                    new Station<long>(3, 5) { Capacity = «2», Credits = «-1», Patience = «-1» },
                    new Station<long>(1, (_, _) => «-2»),
                    new Station<long>(1, 5) { PatienceOf = (_, _) => «-2» },
                    new Delay<long>(Distribution.Exponential(«-1»)),
                    new Source<long>(«Gap», _ => -1) { First = «-1» },
                    new Batcher<long, long>(«0», _ => 0) { Timeout = «double.NaN» },
                    new RoundRobinRouter<long>(«0»),
                    new Station<long>(1, 0) { Capacity = 1, Credits = 0, Priority = _ => -1 },
                    new Station<long>(1, unknown) { Credits = null },
                    new Delay<long>(Distribution.LogNormal(-1, 1)),
                    new Histogram(-5, -1, 4),
                ];
                System.Action Expected => () => new Station<long>(1, -5);
            }
            """
        );

    [Fact]
    public async Task Lists_upper_bounds_and_continuous_models_are_checked_too()
    {
        var messages = await Check(
            "DEVS023",
            """
            class Uses
            {
                object[] All(double unknown) =>
                [
                    new Integrator(«4», «0», «double.NaN»),
                    Distribution.Uniform(5, «2»),
                    new Quantiles().At(«95»),
                    new Integrator(3, 1e-9, -1),
                    new Quantizer(«-1») { Hysteresis = «-1» },
                    new Formula(«0», signals => signals[0], «0») { MaxStep = «0» },
                    new Threshold(-1) { MinGap = «-1» },
                    new Sum(1, -1, «double.PositiveInfinity»),
                    new Gain(-2),
                    Distribution.Uniform(unknown, 2),
                    Distribution.Triangular(2, «1», 3),
                    Distribution.Triangular(1, 3, «2»),
                    Distribution.Triangular(1, 1, 1),
                    Distribution.Gamma(«0», 0),
                    Distribution.Normal(-1, «-2»).Truncated(-3, -1).Shifted(3).Shifted(-0.5).Scaled(«0»),
                    Distribution.Normal(1, 2).Truncated(3, «2»).Truncated(max: 5).Truncated(),
                    Distribution.LogNormalWithMean(«0», «-1»),
                    Distribution.Erlang(«0», «-1»),
                    Distribution.Beta(«0», «-1», 2, «2»).Rounded(),
                    Distribution.Beta(0.5, 0.5),
                    Distribution.Pert(2, «1», 3),
                    Distribution.DiscreteUniform(3, «2»),
                    Distribution.Poisson(«-1»),
                    Distribution.From(_ => -1, mean: -1).Shifted(1),
                    Distribution.Empirical([1, «-2»], new[] { 0, «-1.0» }),
                    new Histogram(5, «5», 4),
                    new RateSource<int>(_ => 0, «0», _ => -1),
                    new RandomRouter<int>(0, «-1», 2),
                    new ShortestQueueRouter<int>(2) { Weights = [1, «0»], Capacities = [«0», 1] },
                    new Assembler<int, int>([1, «0»], _ => -1),
                    new Replay<int>([(0, -1), («-1», 5)]),
                    new Replay<double>([(1, double.NaN)]),
                ];
            }
            """
        );

        string[] bounds = ["from 1 to 3", "more than 0", "finite", "at least 5", "from 0 to 1"];
        Assert.Equal(bounds, messages.Take(5).Select(message => message.Split("it must be ")[1]));
    }

    [Fact]
    public Task A_function_is_followed_through_variables_and_local_functions() =>
        Marked.Check(
            "DEVS017",
            new Build(
                """
                using Devs.Library;
                Func<Arrival, double> noise = _ => Random.Shared.NextDouble();
                Func<Arrival, double> replaced = _ => Random.Shared.NextDouble();
                replaced = arrival => arrival.Time;
                var unseeded = new Random();
                var started = DateTime.Now;
                object[] all =
                [
                    new Source<double>(1, «noise»),
                    new Source<double>(1, arrival => 2 * «noise»(arrival)),
                    new Source<double>(1, replaced),
                    new Source<double>(1, «Draw»),
                    new Source<double>(1, «Shared.Stamp»),
                    new Source<double>(1, _ => «Shared.Left.Dequeue()»),
                    new Source<double>(1, _ => Shared.Left.Count + started.Second + Shared.Started.Second),
                ];
                double Draw(Arrival arrival) => arrival.Number > 0 ? unseeded.NextDouble() : Draw(arrival);

                static class Shared
                {
                    public static readonly Func<Arrival, double> Stamp = _ => DateTime.Now.Second;
                    public static readonly DateTime Started = DateTime.Now;
                    public static readonly Queue<double> Left = new();
                }
                """
            )
            {
                References = [Build.StockModels],
                Options = Build.DefaultOptions.WithOutputKind(OutputKind.ConsoleApplication),
            }
        );

    [Fact]
    public Task Cell_rules_and_translations_must_be_repeatable() =>
        Check(
            "DEVS017",
            """
            struct Spark : ICellRule<int>
            {
                public CellChange<int> Next(in CellView<int> cell) => cell.Become(«Random.Shared».Next(2), after: 1);
            }

            [Coupled] partial class Pair
            {
                [Component] readonly Delay<int> a = new(1), b = new(1);
                [Couple] void Wire() => Couple(a.Out, b.In, item => item + «Random.Shared».Next(2));
            }
            """
        );

    [Fact]
    public Task Every_method_of_a_member_rule_or_an_input_rule_must_be_repeatable() =>
        Check(
            "DEVS017",
            """
            struct Gossip : IMemberRule<int, int>
            {
                static int heard;
                public void OnStart(in MemberView<int, int> member) => member.SetTimer(«Random.Shared».NextDouble());
                public void OnTimer(in MemberView<int, int> member, int timer) => member.State = «DateTime.Now».Second;
                public void OnMessage(in MemberView<int, int> member, int sender, int message) => «heard»++;
            }

            struct Calm : IMemberRule<int, int>
            {
                public void OnStart(in MemberView<int, int> member) => member.SetTimer(member.Rng.NextDouble());
                public void OnTimer(in MemberView<int, int> member, int timer) => member.SendToAll(member.State++);
                public void OnMessage(in MemberView<int, int> member, int sender, int message) => member.Link(sender);
            }

            struct Bin : ICellInputRule<int>
            {
                public CellChange<int> Next(in CellView<int> cell) => cell.Stay;
                public CellChange<int> Receive(in CellView<int> cell, int input, int value) =>
                    cell.Become(«Random.Shared».Next(value), after: 1);
            }
            """
        );

    [Fact]
    public Task Functions_given_to_stock_models_must_be_repeatable() =>
        Check(
            "DEVS017",
            """
            class Uses
            {
                static int next;
                static double Draw(long item, RandomStream rng) => Random.Shared.NextDouble();
                object[] All()
                {
                    var unseeded = new Random();
                    var seeded = new Random(1);
                    return
                    [
                        new Station<long>(1, (_, _) => «Random.Shared».NextDouble()),
                        new Station<long>(1, «Draw»),
                        new Station<long>(1, 1) { Priority = _ => «unseeded».Next(3) },
                        new Source<long>(1, _ => «DateTime.Now».Ticks),
                        new Source<int>(1, _ => «next»++),
                        new Station<long>(1, (_, rng) => rng.NextDouble() + seeded.NextDouble()),
                        new Station<long>(Random.Shared.Next(1, 3), 1),
                    ];
                }
            }
            """
        );

    [Theory]
    [InlineData("(Store s)", "[Component] readonly Taker a = new(s), b = new(«s»);")]
    [InlineData("(List<int> s)", "[Component] readonly Keeper a = new(s); [Component] readonly Reader b = new(«s»);")]
    [InlineData("(List<int> s)", "[Component] readonly Reader a = new(s), b = new(s);")]
    [InlineData("(List<int> s)", "[Component] readonly Copier a = new(s), b = new(s);")]
    [InlineData("(Store s, Store t)", "[Component] readonly Taker a = new(s), b = new(t);")]
    [InlineData("(Store s)", "[Component] readonly Taker[] all = [.. new int[3].Select(_ => new Taker(«s»))];")]
    [InlineData("(Store[] s)", "[Component] readonly Taker[] all = [.. s.Select(own => new Taker(own))];")]
    [InlineData(
        "(Tally t)",
        "[Component] readonly Station<int> a = new(1, 1) { Wait = t }, b = new(1, 1) { Wait = «t» };"
    )]
    [InlineData(
        "(Random r)",
        "[Component] readonly Source<int> a = new(1, _ => r.Next()), b = new(1, _ => «r».Next());"
    )]
    [InlineData("", "[Component] readonly Taker a, b; public M() { var s = new Store(); a = new(s); b = new(«s»); }")]
    [InlineData("", "[Component] readonly Taker a, b; public M(Store s) { a = new(s); s = new(); b = new(s); }")]
    [InlineData("", "[Component] readonly Taker a; public M(Store s, bool c) { if (c) a = new(s); else a = new(s); }")]
    [InlineData("(int n)", "[Component] readonly Source<int> a = new(1, _ => n++), b = new(1, _ => «n»++);")]
    [InlineData("(int n)", "[Component] readonly Source<int> a = new(1, _ => n), b = new(1, _ => n + 1);")]
    [InlineData("(int[] n)", "[Component] readonly Source<int> a = new(1, _ => n[0]++), b = new(1, _ => «n»[0]);")]
    [InlineData(
        "(Queue<int> q)",
        "[Component] readonly Source<int> a = new(1, _ => q.Dequeue()), b = new(1, _ => «q».Count);"
    )]
    [InlineData(
        "(Queue<int> q)",
        "[Component] readonly Source<int> a = new(1, _ => q.Peek()), b = new(1, _ => q.Count);"
    )]
    [InlineData("(Tally t)", "[Component] readonly Source<long> a = new(1, _ => t.Count), b = new(1, _ => t.Count);")]
    [InlineData(
        "(Store s)",
        "[Component] readonly Taker a = Make(s), b = Make(«s»); static Taker Make(Store t) => new(t);"
    )]
    [InlineData(
        "(Store s, Store u)",
        "[Component] readonly Taker a = Make(s), b = Make(u); static Taker Make(Store t) => new(t);"
    )]
    [InlineData(
        "",
        "[Component] readonly Taker a = Make(), b = Make(); static Taker Make() { var s = new Store(); return new(s); }"
    )]
    [InlineData(
        "",
        "[Component] readonly Taker a, b; public M(Store s) { a = Make(); b = Make(); Taker Make() => new(«s»); }"
    )]
    [InlineData("(Store s)", "[Component] readonly Taker[] all = [.. from _ in new int[3] select new Taker(«s»)];")]
    [InlineData("(Store s)", "[Component] readonly Crew a = new(s), b = new(«s»);")]
    [InlineData("(List<int> s)", "[Component] readonly Audience a = new(s), b = new(s);")]
    public Task An_object_that_a_model_changes_is_given_to_no_other(string parameters, string members) =>
        Check("DEVS024", $"[Coupled] partial class M{parameters} {{ {members} }} {Workers}");

    [Theory]
    [InlineData("", "«agenda.Add(this, after, after)»;")]
    [InlineData("", "agenda.Add(this, after, after); HoldIn(Phase.Waiting);")]
    [InlineData(", [HoldIn(1, Then = Waiting)] Busy", "agenda.Add(this, after, after);")]
    public Task A_handler_that_adds_a_timer_enters_a_phase(string otherPhases, string handler) =>
        Check(
            "DEVS025",
            $$"""
            [Atomic] partial class Alarm
            {
                [InPort] public partial InPort<double> In { get; }
                [Phase] enum Phase { [HoldIn(nameof(TimeLeft), Then = Waiting)] Waiting{{otherPhases}} }
                readonly Agenda<double> agenda = new();
                double TimeLeft => agenda.TimeLeft(this);
                [External(nameof(In))] void Set(double after) { {{handler}} }
                [Internal] void Ring() => agenda.TryTake(this, out _);
            }
            """
        );

    [Theory]
    [InlineData("«desk» = new(1, 1) { Credits = 3 }")]
    [InlineData("desk = new(1, 1) { Credits = null }")]
    [InlineData("desk = new(1, 1)")]
    public Task A_station_with_credits_needs_its_credit_port(string desk) =>
        Check(
            "DEVS002",
            $$"""
            [Coupled, Couple(nameof(In), nameof(desk.In))] partial class Shop
            {
                [InPort] public partial InPort<int> In { get; }
                [Component] readonly Station<int> {{desk}};
            }
            """
        );

    [Fact]
    public Task A_line_couples_its_stations_and_nothing_else() =>
        Check(
            "DEVS002",
            """
            [Coupled] partial class Works
            {
                [Component] readonly Station<int> saw = new(1, 1), paint = new(1, 1);
                [Component] readonly Delay<int> «oven» = new(1);
                [Couple] void Wire()
                {
                    Couple(oven.Out, saw.In);
                    this.CoupleLine([saw, paint], [2]);
                }
            }
            """
        );

    static Task<string[]> Check(string rule, string source) =>
        Marked.Check(rule, new Build($"using Devs.Library; {source}") { References = [Build.StockModels] });
}

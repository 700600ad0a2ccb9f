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

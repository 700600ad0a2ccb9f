using System.Collections;
using Devs.Persistence;

namespace Devs.Library.Tests;

/// <summary>
/// A plain station takes a short way. Credits that never run out change nothing, but make it take the general one.
/// </summary>
public partial class PlainStationTests
{
    const int EndlessCredits = int.MaxValue;

    [Theory]
    [InlineData(Semantics.Parallel)]
    [InlineData(Semantics.Classic)]
    public void A_plain_station_passes_through_the_states_of_a_general_one(Semantics semantics)
    {
        for (var seed = 0; seed < 40; seed++)
            Assert.Equal(HistoryOf(seed, semantics, EndlessCredits), HistoryOf(seed, semantics, credits: null));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(100)]
    public void Fused_plain_stations_end_as_general_ones_do_on_the_reference_engine(int servers)
    {
        Assert.Equal(EndOf(EngineKind.Reference, EndlessCredits), EndOf(EngineKind.Fused, credits: null));

        string[] EndOf(EngineKind engine, int? credits)
        {
            var tandem = new Tandem(servers, credits);
            var sim = new Simulator(tandem, new() { Engine = engine, Seed = servers });
            sim.RunUntil(1_000);
            Assert.True(tandem.Second.Rejections > 0 && tandem.Second.TimeInSystem.Count > 500);
            return [StateOf(tandem.First), StateOf(tandem.Second), $"{sim.Transitions}"];
        }
    }

    [Fact]
    public void A_bag_leaves_in_the_order_of_its_arrival_when_its_services_end_together()
    {
        var station = new Station<int>(servers: 5, (item, _) => item % 2 == 0 ? 2 : 1);
        var sim = new Simulator(station);
        var served = sim.Record(station.Out);
        for (var item = 0; item < 8; item++)
            sim.Inject(station.In, item);
        sim.Run();

        // At 1, items 1 and 3 give way to 5 and 6. At 2, item 0 gives way to 7.
        Assert.Equal([(1, 1), (1, 3), (2, 0), (2, 2), (2, 4), (2, 5), (3, 6), (3, 7)], served.Pairs());
    }

    static List<string> HistoryOf(int seed, Semantics semantics, int? credits)
    {
        var random = new Random(seed);
        var station = DrawStation(random, credits, out var unit);
        var sim = new Simulator(station, new() { Semantics = semantics, Seed = seed });
        List<string> history = [];
        sim.Observe(station.Out, (time, item) => history.Add($"{item} out {time:R}"));
        sim.Observe(station.Rejected, (time, item) => history.Add($"{item} rejected {time:R}"));
        sim.Observe(station.Freed, (time, _) => history.Add($"freed {time:R}"));

        // Several arrivals at one time make a bag, and whole times make ties with the ends of services.
        var items = 0;
        for (var step = 0; step < 30; step++)
        {
            for (var arrivals = random.Next(-1, station.Servers + 1); arrivals > 0; arrivals--)
                sim.Inject(station.In, items++, at: (step + 1) * unit);
            if (random.Next(10) == 0)
                sim.Inject(station.Credit, at: (step + 1) * unit);
            sim.RunUntil((step + 1) * unit);

            if (random.Next(20) == 0)
                sim.ResetStatistics();
            if (random.Next(5) == 0)
                StateCodecs.VisitDeclared(station, new VisitRestorer(station));
            history.Add($"{StateOf(station)} after {sim.Transitions} transitions");
        }

        history.AddRange(sim.Warnings.Select(warning => warning.Message));
        return history;
    }

    static Station<int> DrawStation(Random random, int? credits, out double unit)
    {
        // With the long unit, a duration has more ticks than a double can tell apart.
        unit = random.Next(4) == 0 ? 3_000_001 : 1;
        var servers = random.Next(1, 10);
        var capacity = random.Next(2) == 0 ? servers + random.Next(6) : int.MaxValue;
        Distribution[] services =
        [
            Distribution.Exponential(3 * unit),
            Distribution.Empirical([0, unit, 2 * unit, 5 * unit]),
            Distribution.Empirical([1e-12, 3 * unit, double.PositiveInfinity], weights: [5, 20, 1]),
        ];
        var service = services[random.Next(services.Length)];
        if (random.Next(2) == 0)
            return new(servers, service) { Capacity = capacity, Credits = credits };

        // This one works faster when its line is long.
        Station<int> station = null!;
        station = new(servers, (_, rng) => service.Draw(rng) / (station.QueueLength.Value > 2 ? 2 : 1))
        {
            Capacity = capacity,
            Credits = credits,
        };
        return station;
    }

    static string StateOf(Station<int> station)
    {
        var stored = MembersOf(station, VisitPurpose.Read);
        var shown = MembersOf(station, VisitPurpose.Show);
        object?[] parts =
        [
            .. ((IEnumerable)stored["Visits"]!).Cast<object>(),
            string.Join(",", (IEnumerable<int>)shown["Serving"]!),
            string.Join(",", (IEnumerable<int>)shown["Waiting"]!),
            stored["unanswered"],
            stored["serials"],
            station.Arrivals,
            station.Rejections,
            FiguresOf(station.Wait),
            FiguresOf(station.TimeInSystem),
            (station.QueueLength.Value, station.QueueLength.Mean, station.QueueLength.Max),
            (station.Busy.Value, station.Busy.Mean, station.Busy.Max),
        ];
        return string.Join("; ", parts);

        static object FiguresOf(Tally tally) => (tally.Count, tally.Mean, tally.Variance, tally.Min, tally.Max);
    }

    static Dictionary<string, object?> MembersOf(DevsModel model, VisitPurpose purpose)
    {
        var reader = new MemberReader(purpose);
        StateCodecs.VisitDeclared(model, reader);
        return reader.Members;
    }

    sealed class MemberReader(VisitPurpose purpose) : StateVisitor(new(), purpose)
    {
        public Dictionary<string, object?> Members { get; } = [];

        protected override void VisitMember<T>(string name, ref T value, StateTraits traits) => Members[name] = value;
    }

    /// <summary>Gives a station the visits that it has just stored, as restoring a checkpoint does.</summary>
    sealed class VisitRestorer(DevsModel station) : StateVisitor(new(), VisitPurpose.Restore)
    {
        readonly object? visits = MembersOf(station, VisitPurpose.Read)["Visits"];

        public override bool TryRestore<T>(string name, out T value)
        {
            value = name == "Visits" ? (T)visits! : default!;
            return name == "Visits";
        }

        protected override void VisitMember<T>(string name, ref T value, StateTraits traits) { }
    }

    [Coupled, Couple(nameof(source.Out), nameof(First.In)), Couple(nameof(First.Out), nameof(Second.In))]
    sealed partial class Tandem(int servers, int? credits)
    {
        [Component]
        readonly Source<int> source = new(Distribution.Exponential(1), arrival => (int)arrival.Number);

        [Component]
        public Station<int> First { get; } = new(servers, Distribution.Exponential(servers)) { Credits = credits };

        [Component]
        public Station<int> Second { get; } =
            new(servers: 2, Distribution.Empirical([0, 1, 4])) { Capacity = 4, Credits = credits };
    }
}

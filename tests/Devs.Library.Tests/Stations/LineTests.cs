using Devs.Processes;
using static Devs.Library.Tests.Jobs;

namespace Devs.Library.Tests;

public class LineTests
{
    [Fact]
    public void A_full_buffer_blocks_the_station_before_it()
    {
        var board = new Board();
        var saw = board.Add(new Station<long>(1, 1));
        var paint = board.Add(new Station<long>(1, 5));
        board.Couple(board.Add(new Source<long>(gap: 0, arrival => arrival.Number) { Limit = 4 }).Out, saw.In);
        board.CoupleLine([saw, paint], buffers: [1]);
        var sim = new Simulator(board);
        var sawn = sim.Record(saw.Out);
        sim.Run();

        Assert.Equal([(1, 0), (2, 1), (6, 2), (11, 3)], sawn.Pairs());
        Assert.Equal((2, 2), (saw.Credits, paint.Capacity));
        AssertTimes(saw, working: 4, blocked: 7, starved: 10);
        AssertTimes(paint, working: 20, starved: 1);
        Assert.Empty(sim.Warnings);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Two_machines_agree_with_their_markov_chain(int buffer)
    {
        const double FirstRate = 1;
        const double SecondRate = 1.25;
        var board = new Board();
        var first = board.Add(new Station<long>(1, Distribution.Exponential(1 / FirstRate)));
        var second = board.Add(new Station<long>(1, Distribution.Exponential(1 / SecondRate)));
        board.CoupleLine([first, second], [buffer]);
        NeverStarve(board, first);
        board.Run(until: 60_000, warmUp: 100);

        // The finished parts of the first machine, from none to one more than the second holds, are born and die.
        var weights = Enumerable.Range(0, buffer + 3).Select(parts => Math.Pow(FirstRate / SecondRate, parts)).ToList();
        Checks.Near(weights[0] / weights.Sum(), second.StarvedShare, share: 0.04);
        Checks.Near(weights[^1] / weights.Sum(), first.BlockedShare, share: 0.06);
        Checks.Near(1 - (weights[^1] / weights.Sum()), first.WorkingShare, share: 0.01);
    }

    [Fact]
    public void A_line_with_shifts_and_breakdowns_loses_nothing()
    {
        var board = new Board();
        var failures = new Failures(Distribution.Exponential(10), Distribution.Exponential(3), FailureClock.AllTime);
        var schedule = Schedule.Repeating((8, 3), (4, 0), (8, 1));
        Station<long>[] stations =
        [
            board.Add(new Station<long>(2, Distribution.Exponential(1)) { Failures = failures }),
            board.Add(new Station<long>(schedule, 1) { AtShiftEnd = ShiftEnd.Interrupt, Failures = failures }),
            board.Add(new Station<long>(schedule, Distribution.Exponential(2))),
        ];
        board.Couple(
            board.Add(new Source<long>(gap: 1, arrival => arrival.Number) { Limit = 2000 }).Out,
            stations[0].In
        );
        board.CoupleLine(stations, buffers: [0, 2]);
        new Simulator(board).Run();

        Assert.All(stations, station => Assert.Equal((2000, 0), (station.TimeInSystem.Count, station.Rejections)));
        Assert.True(stations[1].BlockedShare > 0);
    }

    [Fact]
    public void A_line_that_could_go_wrong_is_refused()
    {
        var plain = new Station<int>(1, 1);
        var other = new Station<int>(1, 1);
        Assert.Contains("2 stations need 1 buffers, not 2", Refusal([plain, other], [1, 1]));
        Assert.Contains("it has no stations", Refusal([], []));
        Assert.Contains("before stations[1] is negative", Refusal([plain, other], [-1]));
        Assert.Contains("stations[1] is null", Refusal([plain, null!], [1]));
        Assert.Contains("stations[2] is in it twice", Refusal([plain, other, plain], [1, 1]));
        Assert.Contains("stations[1] has a Capacity", Refusal([plain, new(1, 1) { Capacity = 2 }], [1]));
        Assert.Contains("stations[0] has Credits", Refusal([new(1, 1) { Credits = 2 }, other], [1]));

        var sim = new Simulator(other);
        sim.Inject(other.In, 1);
        sim.Run();
        Assert.Contains("stations[1] has had items", Refusal([plain, other], [1]));

        static string Refusal(Station<int>[] stations, int[] buffers) =>
            Assert.Throws<ArgumentException>(() => new Board().CoupleLine(stations, buffers)).Message;
    }

    // Each part that leaves comes back as raw material.
    static void NeverStarve(Board board, Station<long> station)
    {
        var relay = board.Add(new RoundRobinRouter<long>(1));
        board.Couple(board.Add(new Replay<long>([(0, 0), (0, 1)])).Out, station.In);
        board.Couple(station.Out, relay.In);
        board.Couple(relay.Out[0], station.In);
    }
}

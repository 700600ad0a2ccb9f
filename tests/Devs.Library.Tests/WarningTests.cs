namespace Devs.Library.Tests;

public partial class WarningTests
{
    [Fact]
    public void Credits_that_nothing_returns_are_reported_once_they_block()
    {
        var board = new Board();
        var source = board.Add(new Source<long>(1, arrival => arrival.Number));
        var desk = board.Add(new Station<long>(1, 0.5) { Credits = 3 });
        board.Couple(source.Out, desk.In);
        var sim = board.Run(4);
        Assert.Empty(sim.Warnings);

        sim.RunUntil(100);
        var warning = Assert.Single(sim.Warnings);
        Assert.Equal("Board.part1", warning.ModelPath);
        Assert.Contains("used up its Credits", warning.Message);
    }

    [Theory]
    [InlineData(100, 2, false, null)]
    [InlineData(100, 3, false, "Board.part2: it is part of a blocked line")]
    [InlineData(100, 3, true, null)]
    [InlineData(2, 2, false, "Board.part1: items have found it full while it was blocked")]
    [InlineData(2, 2, true, null)]
    public void A_blocked_line_that_loses_items_is_reported(int room, int credits, bool hasBin, string? expected)
    {
        var board = new Board();
        var source = board.Add(new Source<long>(1, arrival => arrival.Number) { Limit = 20 });
        var saw = board.Add(new Station<long>(1, 0.5) { Capacity = room, Credits = credits });
        var paint = board.Add(new Station<long>(1, 5) { Capacity = 2 });
        board.Couple(source.Out, saw.In);
        board.Couple(saw.Out, paint.In);
        board.Couple(paint.Freed, saw.Credit);
        if (hasBin)
        {
            var bin = board.Add(new Delay<long>(1));
            board.Couple(saw.Rejected, bin.In);
            board.Couple(paint.Rejected, bin.In);
        }

        AssertWarns(expected, board.Run(200));
    }

    [Theory, InlineData(true, null), InlineData(false, "it is part of a blocked line")]
    public void Two_feeders_lose_nothing_only_if_each_gets_its_own_credits_back(bool isSorted, string? expected)
    {
        var board = new Board();
        var paint = board.Add(new Station<int>(1, 5) { Capacity = 2 });
        foreach (var feeder in (int[])[0, 1])
        {
            var saw = board.Add(new Station<int>(1, 0.5) { Credits = 1 });
            board.Couple(board.Add(new Source<int>(1, _ => feeder) { Limit = 10 }).Out, saw.In);
            board.Couple(saw.Out, paint.In);
            if (isSorted)
                board.Couple(paint.Out, saw.Credit, ItemsOf(feeder));
            else
                board.Couple(paint.Freed, saw.Credit);
        }

        AssertWarns(expected, board.Run(200));
        Assert.Equal(isSorted, paint.TimeInSystem.Count == 20);

        static MessageFilter<int, NoValue> ItemsOf(int feeder) =>
            (item, out signal) =>
            {
                signal = default;
                return item == feeder;
            };
    }

    [Fact]
    public void A_plain_loss_system_is_no_cause_for_a_warning()
    {
        var board = new Board();
        var lines = board.Add(new Station<long>(1, 5) { Capacity = 1 });
        board.Couple(board.Poisson(1).Out, lines.In);

        Assert.Empty(board.Run(100).Warnings);
        Assert.NotEqual(0, lines.Rejections);
    }

    [Theory]
    [InlineData(0.0004, "1 of 1 service times were positive", "1 of 1 delays were positive")]
    [InlineData(0.0006, null, null)]
    [InlineData(0, null, null)]
    public void A_positive_time_that_rounds_to_zero_is_reported(double time, string? ofStation, string? ofDelay)
    {
        var station = new Station<int>(1, time);
        var delay = new Delay<int>(time);

        AssertWarns(ofStation, RunOne(station, station.In));
        AssertWarns(ofDelay, RunOne(delay, delay.In));

        static Simulator RunOne(DevsModel model, InPort<int> input)
        {
            var sim = new Simulator(model, new() { TicksPerUnit = 1000 });
            sim.Inject(input, 1);
            sim.Run();
            return sim;
        }
    }

    [Fact]
    public void A_rare_draw_below_a_tick_is_not()
    {
        var station = new Station<int>(1, (item, _) => item == 0 ? 1e-12 : 1);
        var sim = new Simulator(station);
        for (var item = 0; item < 200; item++)
            sim.Inject(station.In, item, at: item);
        sim.Run();

        Assert.Empty(sim.Warnings);
    }

    [Theory]
    [InlineData(new[] { 5.0 }, null)]
    [InlineData(new[] { -5.0 }, "a timer for 5, and is not waiting")]
    [InlineData(new[] { 9.0, -5 }, "a timer for 5 was taken only at 9")]
    [InlineData(new[] { 5.0, -9 }, null)]
    [InlineData(new[] { -5.0, 0 }, null)]
    public void A_timer_that_is_not_waited_for_is_reported(double[] requests, string? expected)
    {
        var alarm = new Alarm();
        var sim = new Simulator(alarm);
        Array.ForEach(requests, request => sim.Inject(alarm.In, request));
        sim.Run();

        AssertWarns(expected, sim);
    }

    [Theory, InlineData(0.0004, "5 of 5 gaps were positive"), InlineData(0.0006, null), InlineData(0, null)]
    public void A_positive_gap_that_rounds_to_zero_is_reported(double gap, string? expected)
    {
        var sim = new Simulator(new Source<int>(gap, _ => 0) { Limit = 5 }, new() { TicksPerUnit = 1000 });
        sim.Run();

        AssertWarns(expected, sim);
    }

    [Theory, InlineData(false, null), InlineData(true, "Freed[0] has signalled more items than took that way")]
    public void A_router_that_hears_of_the_items_of_others_is_reported(bool isShared, string? expected)
    {
        var board = new Board();
        var router = board.Add(new ShortestQueueRouter<long>(1));
        var desk = board.Add(new Station<long>(1, 0.1));
        board.Couple(board.Poisson(1).Out, router.In);
        board.Couple(router.Out[0], desk.In);
        board.Couple(desk.Freed, router.Freed[0]);
        if (isShared)
            board.Couple(board.Poisson(1).Out, desk.In);

        AssertWarns(expected, board.Run(100));
    }

    [Theory, InlineData(true, null), InlineData(false, "Board.part0.In is coupled to both Board.part1 and Board.part2")]
    public void Two_signals_on_one_input_are_reported(bool hasSum, string? expected)
    {
        var board = new Board();
        var level = board.Add(new Integrator(order: 2, quantum: 1e-3));
        OutPort<Trajectory>[] flows = [board.Constant(1), board.Scale(-1, level.Out)];
        if (hasSum)
            flows = [board.Total(flows)];
        Array.ForEach(flows, flow => board.Couple(flow, level.In));

        AssertWarns(expected, board.Run(1));
    }

    static void AssertWarns(string expected, Simulator sim)
    {
        if (expected is null)
            Assert.Empty(sim.Warnings);
        else
            Assert.Contains(expected, Assert.Single(sim.Warnings).ToString());
    }

    /// <summary>It forgets to wait for a negative request, and drops its agenda at 0.</summary>
    [Atomic]
    public sealed partial class Alarm
    {
        Agenda<double> agenda = new();

        [Phase]
        enum Phase
        {
            [HoldIn(nameof(TimeLeft), Then = Waiting)]
            Waiting,
        }

        [InPort]
        public partial InPort<double> In { get; }

        public int Rings { get; private set; }

        double TimeLeft => agenda.TimeLeft(this);

        [External(nameof(In))]
        void Set(double request)
        {
            if (request == 0)
                agenda = new();
            else
                agenda.Add(this, request, Math.Abs(request));
            if (request > 0)
                HoldIn(Phase.Waiting);
        }

        [Internal]
        void Ring()
        {
            while (agenda.TryTake(this, out _))
                Rings++;
        }
    }
}

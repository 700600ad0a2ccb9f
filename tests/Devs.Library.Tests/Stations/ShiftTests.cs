using Devs.Processes;
using static Devs.Library.Tests.Jobs;

namespace Devs.Library.Tests;

public class ShiftTests
{
    // On from 0 to 8, off until 24, and so on.
    static readonly Schedule Days = Schedule.Repeating((8, 1), (16, 0));

    [Fact]
    public void Work_in_progress_is_finished_as_overtime()
    {
        var station = new Station<Job>(Days, WorkOf);
        Assert.Equal("a out 11, b out 26", Run(station, new("a", At: 6, Work: 5), new("b", At: 7, Work: 2)));
        AssertTimes(station, working: 7, starved: 6, offShift: 13);
        Assert.Equal(7 / 10.0, station.Utilization, 1e-12);
    }

    [Theory]
    [InlineData(Discipline.Fifo)]
    [InlineData(Discipline.Lifo)]
    public void Interrupted_work_goes_to_the_head_and_gets_what_is_left(Discipline discipline)
    {
        var station = new Station<Job>(Days, WorkOf) { AtShiftEnd = ShiftEnd.Interrupt, Discipline = discipline };
        Assert.Equal("a out 27, b out 29", Run(station, new("a", At: 6, Work: 5), new("b", At: 7, Work: 2)));
        AssertTimes(station, working: 7, starved: 6, offShift: 16);
        Assert.Equal((2, 20), (station.Wait.Count, station.Wait.Max));
    }

    [Fact]
    public void The_least_urgent_and_then_the_latest_loses_its_server()
    {
        var station = new Station<Job>(Schedule.Repeating((5, 3), (double.PositiveInfinity, 1)), WorkOf)
        {
            AtShiftEnd = ShiftEnd.Interrupt,
            Priority = job => job.Priority,
        };
        Assert.Equal(
            "b out 11, c out 18, a out 23",
            Run(station, new("a", At: 0, Work: 10, Priority: 1), new("b", At: 1, Work: 10), new("c", At: 2, Work: 10))
        );
    }

    [Theory]
    [InlineData(Semantics.Parallel)]
    [InlineData(Semantics.Classic)]
    public void Work_that_ends_with_the_shift_is_finished_and_no_other_begins(Semantics semantics)
    {
        var station = new Station<Job>(Days, WorkOf) { AtShiftEnd = ShiftEnd.Interrupt };
        List<string> log = [];
        var sim = Start(station, log, semantics);
        sim.Inject(station.In, new("a", At: 0, Work: 8));
        sim.Inject(station.In, new("b", At: 8, Work: 1), at: 8);
        sim.Run();
        Assert.Equal(["a out 8", "b out 25"], log);
        Assert.Equal(16, station.Wait.Max);
    }

    [Theory]
    [InlineData(14, "a out 25")]
    [InlineData(13, "a reneged 23")]
    public void A_shift_that_begins_as_patience_ends_serves_the_item(double patience, string log)
    {
        var station = new Station<Job>(Days, WorkOf) { PatienceOf = (job, _) => job.Patience };
        Assert.Equal(log, Run(station, new Job("a", At: 10, Work: 1, Patience: patience)));
    }

    [Theory]
    [InlineData(9, "a reneged 24.5, urgent out 25")]
    [InlineData(1, "a rejected 24, urgent out 25")]
    public void An_urgent_item_that_comes_with_the_shift_has_the_server(int capacity, string log)
    {
        var station = new Station<Job>(Days, WorkOf)
        {
            Capacity = capacity,
            Priority = job => job.Priority,
            Preemption = Preemption.Resume,
            Patience = 14.5,
        };
        Assert.Equal(log, Run(station, new("a", At: 10, Work: 1, Priority: 1), new("urgent", At: 24, Work: 1)));
    }

    [Fact]
    public void An_idle_station_sets_no_timer_and_still_accounts_for_its_time()
    {
        var station = new Station<Job>(Days, WorkOf);
        var sim = new Simulator(station);
        sim.RunUntil(250);
        Assert.Equal((0, double.PositiveInfinity), (sim.Transitions, sim.NextEventTime));
        AssertTimes(station, starved: 88, offShift: 162);
    }

    [Fact]
    public void A_warm_up_forgets_the_time_that_an_idle_station_has_not_caught_up_on()
    {
        var station = new Station<Job>(Days, WorkOf);
        var sim = new Simulator(station);
        sim.RunUntil(100);
        sim.ResetStatistics();
        sim.Inject(station.In, new("a", At: 101, Work: 1), at: 101);
        sim.RunUntil(110);
        AssertTimes(station, working: 1, starved: 3, offShift: 6);
        Assert.Equal(0.25, station.Utilization, 1e-12);
    }

    [Fact]
    public void A_server_that_is_blocked_overnight_is_off_shift()
    {
        var station = new Station<Job>(Days, WorkOf) { Credits = 0, AtShiftEnd = ShiftEnd.Interrupt };
        List<string> log = [];
        var sim = Start(station, log);
        sim.Inject(station.In, new("a", At: 0, Work: 5));
        sim.Inject(station.In, new("b", At: 0, Work: 1));
        sim.Inject(station.Credit, at: 26);
        sim.Run();
        Assert.Equal(["a out 26"], log);
        AssertTimes(station, working: 6, blocked: 5, offShift: 16);
        Assert.Equal(1, station.Utilization, 1e-12);
    }

    [Fact]
    public void A_station_that_is_added_later_joins_the_schedule_where_it_stands()
    {
        var board = new Board();
        board.Add(new Source<int>(gap: 1000, _ => 0));
        var sim = board.Run(until: 30);
        var station = board.Add(new Station<Job>(Days, WorkOf));
        sim.RunUntil(40);
        AssertTimes(station, starved: 2, offShift: 8);
    }

    [Fact]
    public void A_schedule_that_cannot_work_is_refused()
    {
        var closed = Schedule.Repeating((8, 0));
        Assert.Contains(
            "at least one shift",
            Assert.Throws<ArgumentException>(() => new Station<int>(closed, 1)).Message
        );

        var flickering = new Station<int>(Schedule.Repeating((8, 1), (1e-12, 0)), 1);
        Assert.Contains(
            "shorter than a tick",
            Assert.Throws<SimulationException>(() => new Simulator(flickering)).Message
        );
    }
}

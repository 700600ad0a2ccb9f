using Devs.Processes;
using static Devs.Library.Tests.Jobs;

namespace Devs.Library.Tests;

public class BreakdownTests
{
    [Fact]
    public void Busy_time_wears_a_server_and_its_item_resumes()
    {
        // The first job uses 6 of the 10, so the second is stopped from 24 to 27.
        var station = new Station<Job>(1, WorkOf) { Failures = new(up: 10, repair: 3) };
        Assert.Equal("a out 6, b out 29", Run(station, new("a", At: 0, Work: 6), new("b", At: 20, Work: 6)));
        AssertTimes(station, working: 12, starved: 14, down: 3);
    }

    [Fact]
    public void By_the_clock_an_idle_server_fails_too_and_the_run_still_ends()
    {
        // It is down from 10 to 13, from 23 to 26 and from 36 to 39.
        var station = new Station<Job>(1, WorkOf) { Failures = new(up: 10, repair: 3, FailureClock.AllTime) };
        Assert.Equal("a out 40", Run(station, new Job("a", At: 24, Work: 11)));
        AssertTimes(station, working: 11, starved: 20, down: 9);
    }

    [Fact]
    public void Work_that_ends_as_the_server_fails_is_finished()
    {
        var station = new Station<Job>(1, WorkOf) { Failures = new(up: 10, repair: 3) };
        Assert.Equal("a out 10, b out 14", Run(station, new("a", At: 0, Work: 10), new("b", At: 0, Work: 1)));
        Assert.Equal(13, station.Wait.Max);
    }

    [Fact]
    public void Another_server_takes_over_the_item()
    {
        var station = new Station<Job>(2, WorkOf) { Failures = new(up: 10, repair: 100) };
        Assert.Equal("a out 15", Run(station, new Job("a", At: 0, Work: 15)));
        AssertTimes(station, working: 15, starved: 10, down: 5);
    }

    [Theory]
    [InlineData(FailureClock.BusyTime, 16, 0)]
    [InlineData(FailureClock.AllTime, 13, 3)]
    public void A_blocked_server_fails_only_by_the_clock(FailureClock clock, double blocked, double down)
    {
        var station = new Station<Job>(1, WorkOf) { Failures = new(up: 10, repair: 3, clock), Credits = 0 };
        var sim = new Simulator(station);
        sim.Inject(station.In, new("a", At: 0, Work: 4));
        sim.RunUntil(20);
        AssertTimes(station, working: 4, blocked: blocked, down: down);
    }

    [Fact]
    public void A_restart_after_a_breakdown_needs_the_whole_service()
    {
        // The job has 2 left at 13. It gives way from 14 to 15, and its 12 are then stopped from 23 to 26.
        var station = new Station<Job>(1, WorkOf)
        {
            Failures = new(up: 10, repair: 3),
            Priority = job => job.Priority,
            Preemption = Preemption.Restart,
        };
        Assert.Equal(
            "urgent out 15, a out 30",
            Run(station, new("a", At: 0, Work: 12, Priority: 1), new("urgent", At: 14, Work: 1))
        );
    }

    [Fact]
    public void Availability_is_up_time_over_the_whole_cycle()
    {
        var station = new Station<int>(3, 1)
        {
            Failures = new(Distribution.Exponential(9), Distribution.Uniform(2, 4), FailureClock.AllTime),
        };
        new Simulator(station).RunUntil(100_000);
        Checks.Near(3 / (9.0 + 3), station.DownShare, share: 0.02);
        Assert.Equal(1, station.DownShare + station.StarvedShare, 1e-9);
    }

    [Theory]
    [InlineData(FailureClock.BusyTime)]
    [InlineData(FailureClock.AllTime)]
    public void An_mm1_queue_with_breakdowns_agrees_with_theory(FailureClock clock)
    {
        const double Rate = 0.4;
        const double Up = 8;
        const double Repair = 2;
        var board = new Board();
        var station = board.Add(
            new Station<long>(1, Distribution.Exponential(1))
            {
                Failures = new(Distribution.Exponential(Up), Distribution.Exponential(Repair), clock),
            }
        );
        board.Couple(board.Poisson(Rate).Out, station.In);
        board.Run(until: 300_000, warmUp: 100);

        // A service with its repairs has these two moments, which go into the formula of Pollaczek and Khinchine.
        var mean = 1 + (Repair / Up);
        var square = (2 * mean * mean) + (2 * Repair * Repair / Up);
        var stay = mean + (Rate * square / (2 * (1 - (Rate * mean))));

        // A server that also fails while idle adds a repair, times the share of time that it is down.
        var down = clock == FailureClock.AllTime ? Repair / (Up + Repair) : Rate * Repair / Up;
        if (clock == FailureClock.AllTime)
            stay += down * Repair;

        Checks.Near(stay, station.TimeInSystem.Mean, share: 0.04);
        Checks.Near(Rate, station.WorkingShare);
        Checks.Near(down, station.DownShare);
    }

    [Fact]
    public void Items_draw_the_same_times_with_and_without_failures()
    {
        Assert.Equal(Draws(failures: null), Draws(new(Distribution.Exponential(2), Distribution.Exponential(1))));

        static List<double> Draws(Failures? failures)
        {
            List<double> draws = [];
            var station = new Station<int>(1, Draw) { Failures = failures };
            var sim = new Simulator(station);
            for (var item = 0; item < 50; item++)
                sim.Inject(station.In, item, at: item);
            sim.Run();
            return draws;

            double Draw(int item, RandomStream rng)
            {
                draws.Add(rng.NextDouble());
                return draws[^1];
            }
        }
    }

    [Fact]
    public void Shifts_and_breakdowns_allocate_nothing_once_warm()
    {
        var board = new Board();
        var station = board.Add(
            new Station<long>(Schedule.Repeating((5, 3), (5, 1)), Distribution.Exponential(1))
            {
                Capacity = 8,
                AtShiftEnd = ShiftEnd.Interrupt,
                Failures = new(Distribution.Exponential(5), 1, FailureClock.AllTime),
                Priority = item => (int)(item % 3),
                Preemption = Preemption.Resume,
            }
        );
        board.Couple(board.Poisson(1.5).Out, station.In);
        var sim = board.Run(until: 20_000);
        var before = GC.GetAllocatedBytesForCurrentThread();
        sim.RunUntil(22_000);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Failures_that_cannot_work_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("up", () => new Failures(up: 0, repair: 0));
        var tooMany = Assert.Throws<ArgumentException>(() =>
            new Station<int>(int.MaxValue, 1) { Failures = new(9, 1) }
        );
        Assert.Contains("10,000 servers", tooMany.Message);
    }
}

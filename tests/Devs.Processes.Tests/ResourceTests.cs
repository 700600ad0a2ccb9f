using Devs.Library;
using Devs.Processes.Tests.Support;
using static Devs.Processes.Tests.Support.Stage;

namespace Devs.Processes.Tests;

public class ResourceTests
{
    static Func<Stage, SimTask> Job(string name, double at, Func<SimTask<bool>> use) =>
        async s =>
        {
            await s.HoldUntil(at);
            s.Say(await use() ? name : $"{name} gave up");
        };

    [Fact]
    public void ASmallRequestDoesNotPassALargerOne()
    {
        var crane = new Resource(2);
        Assert.Equal(
            "a@4, big@5, small@6",
            Play(
                Job("a", 0, () => crane.Use(4)),
                Job("big", 1, () => crane.Use(1, units: 2)),
                Job("small", 2, () => crane.Use(1))
            )
        );
    }

    [Fact]
    public void PreemptionTakesTheLatestOfTheLeastUrgentWhoLaterResumes()
    {
        var doctors = new Resource(2);
        Assert.Equal(
            "urgent@5, a@10, b@14",
            Play(
                Job("a", 0, () => doctors.Use(10, priority: 2)),
                Job("b", 1, () => doctors.Use(10, priority: 2)),
                Job("urgent", 2, () => doctors.Use(3, priority: 1, preempt: true))
            )
        );
        Assert.Equal(3, doctors.Wait.Count);
    }

    [Fact]
    public void OnlyTheBranchThatLosesAClaimIsInterrupted()
    {
        var room = new Resource(1);
        async SimTask<Claim> Book() => await room.Seize(priority: 1);
        async SimTask Meet(Stage s)
        {
            using var claim = await Book();
            s.Say($"left {await s.TryHold(10)}");
        }

        Assert.Equal(
            "left 7@3, boss@4, all@8",
            Play(
                async s =>
                {
                    await s.All(Meet(s), s.Hold(8));
                    s.Say("all");
                },
                Job("boss", 3, () => room.Use(1, preempt: true))
            )
        );
    }

    [Fact]
    public void AnAllThatIsCancelledKeepsNothing()
    {
        var first = new Resource(1);
        var never = new Resource(0);
        var shelf = new Store<string>();
        Assert.Equal(
            "old@2, next@3",
            Play(
                async s =>
                {
                    await s.All(shelf.Put("old"), shelf.Put("new"));
                    await s.Any(s.All(first.Seize(), shelf.Get(), never.Seize()), s.Hold(2));
                    s.Say(await shelf.Get());
                },
                Job("next", 1, () => first.Use(1))
            )
        );
        Assert.Equal(0, never.QueueLength.Value);
    }

    // Of two units for 12, one is on shift for 4 and the other for 8; the job stays 2 beyond its shift.
    [Fact]
    public void AHolderFinishesAfterItsShiftAndTheRunEndsWithTheWork()
    {
        var staff = new Resource(Schedule.Repeating((4, 2), (4, 1), (4, 0)));
        var sim = new Simulator(new Stage(Job("a", 1, () => staff.Use(9))));
        sim.Run();
        Assert.Equal(10, sim.Now);

        sim.RunUntil(12);
        Assert.Equal(2, staff.Capacity);
        Assert.Equal(9.0 / 12, staff.Utilization, 12);
        Assert.Equal(9.0 / 24, staff.BusyShare, 12);
        Assert.Equal(5.0 / 24, staff.IdleShare, 12);
        Assert.Equal(10.0 / 24, staff.OffShiftShare, 12);
    }

    // It works from 0 to 3, 5 to 7, is down from 7 to 8, and works on to 10.
    [Fact]
    public void BusyTimeCountsOnlyWhileAUnitIsHeld()
    {
        var lathe = new Resource(1) { Failures = new(up: 5, repair: 1) };
        Assert.Equal("a@3, b@10", Play(Job("a", 0, () => lathe.Use(3)), Job("b", 5, () => lathe.Use(4))));
        Assert.Equal(0.1, lathe.DownShare, 12);
        Assert.Equal(0.2, lathe.IdleShare, 12);
    }

    // Both fail at 4. The one fitter takes until 7 for the first, and until 10 for the second. The job that
    // lost its unit last is at the head of the line.
    [Fact]
    public void RepairsWaitForTheirResourceAndPreemptItsOtherWork()
    {
        var fitter = new Resource(1);
        var lathes = new Resource(2) { Failures = new(up: 4, repair: 3), RepairedBy = fitter };
        Assert.Equal(
            "b@8, a@9, chores@11",
            Play(
                Job("a", 0, () => lathes.Use(5)),
                Job("b", 0, () => lathes.Use(5)),
                Job("chores", 0, () => fitter.Use(5, priority: 1))
            )
        );
    }

    // With one repairer, n machines are a birth-death chain: P(k down) is proportional to n!/(n-k)! (repair/up)^k.
    [Fact]
    public void MachinesThatShareARepairerAreDownAsTheoryHasIt()
    {
        var machines = new Resource(3)
        {
            Failures = new(Distribution.Exponential(10), Distribution.Exponential(2), FailureClock.AllTime),
            RepairedBy = new(1),
        };
        new Simulator(new Stage(Job("a", 0, () => machines.Use(1)))).RunUntil(100_000);

        double[] weights = [1, 3 * 0.2, 6 * 0.04, 6 * 0.008];
        var meanDown = weights.Select((weight, down) => weight * down).Sum() / weights.Sum();
        Assert.Equal(meanDown / 3, machines.DownShare, tolerance: 0.01);
    }

    [Theory, InlineData(0.1), InlineData(0.3), InlineData(0.7)]
    public void ManySmallGetsEmptyAContainer(double cup)
    {
        const int Cups = 10_000;
        var tank = new Container(level: Math.Round(Cups * cup));
        Assert.Equal(
            "0@0",
            Play(async s =>
            {
                for (var poured = 0; poured < Cups; poured++)
                    await tank.Get(cup);
                s.Say(Math.Round(tank.Level, 6));
            })
        );
    }

    [Fact]
    public void TenTenthsMakeOne()
    {
        var tank = new Container(1);
        Assert.Equal(
            "0@0",
            Play(async s =>
            {
                for (var cup = 0; cup < 10; cup++)
                    await tank.Put(0.1);
                await tank.Get(1);
                s.Say(tank.Level);
            })
        );
    }
}

using Devs.Processes.Tests.Support;
using static Devs.Processes.Tests.Support.Stage;

namespace Devs.Processes.Tests;

/// <summary>Where schedules meet each other, deadlocks and messages.</summary>
public partial class ShiftTests
{
    // At 8 the surgeon comes and the nurse goes. They are first both there at 12.
    [Theory, InlineData(false), InlineData(true)]
    public void SeizeAllSeesEveryShiftOfItsInstant(bool listsNurseFirst)
    {
        var surgeon = new Resource(Schedule.Repeating((8, 0), (8, 1)));
        var nurse = new Resource(Schedule.Repeating((8, 1), (4, 0)));
        Resource[] team = listsNurseFirst ? [nurse, surgeon] : [surgeon, nurse];
        Assert.Equal(
            "granted@12",
            Play(async s =>
            {
                using var claim = await s.SeizeAll(team);
                s.Say(claim);
            })
        );
    }

    // The driver's shift ends at 8 and frees the van, just as the van's own hours end until 10.
    [Fact]
    public void AUnitThatAnotherShiftFreesIsNotGrantedAfterItsOwn()
    {
        var driver = new Resource(Schedule.Repeating((8, 1), (8, 0))) { AtShiftEnd = ShiftEnd.Interrupt };
        var van = new Resource(Schedule.Repeating((8, 1), (2, 0)));
        Assert.Equal(
            "True@11",
            Play(
                async s =>
                {
                    using var both = await s.SeizeAll([driver, van]);
                    await s.TryHold(20);
                },
                async s => s.Say(await van.Use(1))
            )
        );
    }

    [Theory, InlineData(false), InlineData(true)]
    public void AScheduleDoesNotHideADeadlock(bool usesSeizeAll)
    {
        var cook = new Resource(Schedule.Repeating((8, 1), (16, 0)));
        var spare = new Resource(Schedule.Repeating((5, 1), (5, 0)));
        var pan = new Resource(1);
        async SimTask Fry(Stage s, Resource first, Resource second)
        {
            using var held = await first.Seize();
            await s.Hold(1);
            using var wanted = await (usesSeizeAll ? s.SeizeAll([spare, second]) : second.Seize());
        }

        var sim = new Simulator(new Stage(s => Fry(s, cook, pan), s => Fry(s, pan, cook)));
        Assert.Contains("in a deadlock", Assert.Throws<SimulationException>(() => sim.RunUntil(100)).Message);
    }

    // Of 48, the clerk is held from 1 to 30 and from 40 to 42. The second caller waits through the night for her.
    [Fact]
    public void ARunEndsWhileAHolderWaitsForAMessageAndItsScheduleKeepsTime()
    {
        var office = new Office();
        var sim = new Simulator(office);
        sim.Inject(office.Callers, at: 1);
        sim.Inject(office.Callers, at: 2);
        sim.RunUntil(25);
        Assert.Equal(double.PositiveInfinity, sim.NextEventTime);
        Assert.Empty(sim.Warnings);

        sim.Inject(office.Answers, at: 30);
        sim.Inject(office.Answers, at: 42);
        sim.RunUntil(48);
        Assert.Equal(38, office.Clerk.Wait.Max);
        Assert.Equal(31.0 / 24, office.Clerk.Utilization, 12);
        Assert.Equal(7.0 / 48, office.Clerk.IdleShare, 12);
    }

    // The request for 2 needs the third shift, and the holder loses its unit only in the fourth.
    [Fact]
    public void ShiftsGoOnWhileOneOfThemCanWakeAProcess()
    {
        var crew = new Resource(Schedule.Repeating((1, 1), (1, 2), (1, 3), (1, 0))) { AtShiftEnd = ShiftEnd.Interrupt };
        Assert.Equal(
            "True@2, left Infinity@3",
            Play(
                async s =>
                {
                    using var claim = await crew.Seize();
                    s.Say(FormattableString.Invariant($"left {await s.TryHold(double.PositiveInfinity)}"));
                },
                async s => s.Say(await crew.Use(0, units: 2))
            )
        );
    }

    [Fact]
    public void ASecondConditionIsTestedAtEachShiftToo()
    {
        var crew = new Resource(Schedule.Repeating((1, 0), (1, 1), (1, 2)));
        async SimTask Await(Stage s, int capacity)
        {
            await crew.Use(1, patience: 0);
            await s.WaitUntil(() => crew.Capacity == capacity);
            s.Say(capacity);
        }

        Assert.Equal("1@1, 2@2", Play(s => Await(s, 1), s => Await(s, 2)));
    }

    [Atomic]
    sealed partial class Office : ProcessModel
    {
        [InPort]
        public partial InPort<NoValue> Callers { get; }

        [InPort]
        public partial InPort<NoValue> Answers { get; }

        public Resource Clerk { get; } = new(Schedule.Repeating((8, 1), (12, 0)));

        [Process(nameof(Callers))]
        async SimTask Call()
        {
            using var claim = await Clerk.Seize();
            await Receive(Answers);
        }
    }
}

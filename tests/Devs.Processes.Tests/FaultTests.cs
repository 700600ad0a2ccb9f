using System.Runtime.CompilerServices;
using Devs.Processes.Tests.Support;
using static Devs.Processes.Tests.Support.Stage;

namespace Devs.Processes.Tests;

// The analyzers find many of these faults first. Here they must also be found when they get past them.
public partial class FaultTests
{
    static string Here([CallerLineNumber] int line = 0) => $"(FaultTests.cs, line {line})";

    static T Hidden<T>(T value) => value;

    [Fact]
    public void APutLargerThanTheContainerNamesTheProcessTheContainerAndTheLine()
    {
        var depot = new Depot();
        var fault = Assert.Throws<SimulationException>(new Simulator(depot).Run);
        Assert.Equal(
            $"Depot at time 2: process Supply#1 in Fill {depot.Place} waits to put 150 into tanks[diesel], whose capacity is 100.",
            fault.Message
        );
    }

    [Fact]
    public void AnInterruptThatNobodyCatchesNamesTheWait()
    {
        var room = new Resource(1) { Name = "Room" };
        var place = "";
        async SimTask Meet(Stage s)
        {
            using var claim = await room.Seize(priority: 1);
            await s.Hold((place = Here()).Length);
        }

        var fault = FaultOf(Meet, async s => await room.Use(1, preempt: true));
        Assert.Contains(
            $"process Meet#1 lost its claim on Room where it waits for time to pass {place}, and did not catch",
            fault
        );
    }

    [Fact]
    public void AnExceptionOfTheUsersIsTheInnerOne()
    {
        static async SimTask Break(Stage s)
        {
            await s.Hold(1);
            throw new FormatException("no good");
        }

        var fault = Assert.Throws<SimulationException>(() => Play(Break));
        Assert.Contains("process Break#1 threw FormatException (FaultTests.cs, line ", fault.Message);
        Assert.IsType<FormatException>(fault.InnerException);
    }

    [Theory]
    [InlineData(-1), InlineData(double.NaN)]
    public void BadDurationsAndAmountsAreRefused(double bad)
    {
        Assert.Contains("waits for time to pass, but the duration is", FaultOf(s => s.Hold(bad)));
        Assert.Contains("not a time that is still to come", FaultOf(s => s.HoldUntil(bad)));
        Assert.Contains("of a Resource, but the duration is", FaultOf(_ => new Resource(1).Use(bad)));
        Assert.Contains("but the patience is", FaultOf(_ => new Resource(1).Seize(patience: bad)));
        Assert.Contains("an amount must be", FaultOf(_ => new Container(1).Get(bad)));
    }

    [Fact]
    public void BadUnitsAreRefused()
    {
        Assert.Contains("must ask for at least 1", FaultOf(_ => new Resource(1).Seize(Hidden(0))));
        var staff = new Resource(Schedule.Repeating((1, 0), (1, 2)));
        Assert.Contains("never has more than 2", FaultOf(_ => staff.Seize(Hidden(3))));
    }

    [Fact]
    public void ATaskIsUsedOnce() =>
        Assert.Contains(
            "a task was used twice",
            FaultOf(async s =>
            {
                SimTask[] holds = [s.Hold(1)];
                await holds[0];
                await s.Hold(1);
                await holds[0];
            })
        );

    [Fact]
    public void ALoopThatHoldsTimeStillIsEnded()
    {
        static async SimTask Spin(Stage s)
        {
            while (true)
                await s.Hold(Hidden(0));
        }

        var sim = new Simulator(new Stage(Spin), new() { MaxEventsPerInstant = 1_000 });
        Assert.Contains(
            "The last was of process Spin#1 (FaultTests.cs",
            Assert.Throws<SimulationException>(sim.Run).Message
        );
    }

    [Fact]
    public void AResourceOfTwoModelsNamesBoth()
    {
        var fault = Assert.Throws<SimulationException>(new Simulator(new Pair(new(1) { Name = "Crane" })).Run);
        Assert.Contains("Crane belongs to Pair.stages[0], and Pair.stages[1] cannot use it too", fault.Message);
    }

    [Fact]
    public void APartCannotBeChangedBetweenRounds()
    {
        var crane = new Resource(1);
        Play(_ => crane.Use(1));
        Assert.Contains(
            "send the model a message",
            Assert.ThrowsAny<InvalidOperationException>(() => crane.Capacity = 2).Message
        );
    }

    [Fact]
    public void ADeadlockSaysWhoHoldsAndWhoAwaitsWhat()
    {
        var table = new Table();
        var lines = Assert.Throws<SimulationException>(new Simulator(table).Run).Message.Split('\n');
        Assert.Equal(
            [
                "Table at time 1: its processes are in a deadlock:",
                $"  Dine#1 holds 1 of forks[0] {table.First} and waits for 1 of forks[1] {table.Second}",
                $"  Dine#2 holds 1 of forks[1] {table.First} and waits for 1 of forks[0] {table.Second}.",
            ],
            lines
        );
    }

    // The first has one of two cranes. The other is free, but a request for both stands ahead of its second request.
    [Fact]
    public void ADeadlockBehindALargerRequestIsFound()
    {
        var cranes = new Resource(2);
        async SimTask Lift(Stage s)
        {
            using var first = await cranes.Seize();
            await s.Hold(1);
            await cranes.Use(1);
        }

        Assert.Contains("its processes are in a deadlock", FaultOf(Lift, _ => cranes.Use(1, units: 2)));
    }

    // The urgent request can take the first crane, once the other one is free at 5.
    [Fact]
    public void ARequestThatCanPreemptLaterIsNoDeadlock()
    {
        var cranes = new Resource(2);
        var dock = new Resource(1);
        async SimTask Lift(Stage s)
        {
            using var crane = await cranes.Seize(priority: 1);
            await s.Hold(1);
            await dock.Use(1);
        }

        async SimTask Rush(Stage s)
        {
            using var berth = await dock.Seize();
            await cranes.Use(1, units: 2, preempt: true);
        }

        var sim = new Simulator(new Stage(Lift, _ => cranes.Use(5), Rush));
        sim.RunUntil(2);
        Assert.Empty(sim.Warnings);
    }

    [Fact]
    public void ADeadlockAmongOtherWorkIsAWarning()
    {
        var sim = new Simulator(new Table { HasClock = true });
        sim.RunUntil(0.5);
        Assert.Empty(sim.Warnings);
        sim.RunUntil(5);
        Assert.Contains("Dine#2 holds 1 of forks[1]", Assert.Single(sim.Warnings).Message);
    }

    [Fact]
    public void AClaimThatOutlivesItsProcessIsReportedUntilItIsReleased()
    {
        var cloakroom = new Cloakroom();
        var sim = new Simulator(cloakroom);
        sim.RunUntil(1);
        Assert.Contains(
            "Leave#1 has ended, and still holds 1 of hook (FaultTests.cs",
            Assert.Single(sim.Warnings).Message
        );
        sim.Run();
        Assert.Empty(sim.Warnings);
    }

    [Fact]
    public void APreemptionThatCanInterruptNoOneIsReported()
    {
        var room = new Resource(1);
        var sim = new Simulator(new Stage(_ => room.Seize(priority: 1), _ => room.Use(1, preempt: true)));
        sim.Run();
        Assert.Contains("so no one was interrupted", Assert.Single(sim.Warnings).Message);
    }

    [Fact]
    public void IdleServersAreNoDeadlock() =>
        Assert.Equal("", Play(_ => new Store<int>().Get(), _ => new Signal().Wait()));

    [Atomic]
    public sealed partial class Depot : ProcessModel
    {
        readonly Dictionary<string, Container> tanks = new() { ["diesel"] = new(100) };

        public string Place { get; private set; } = "";

        [Process]
        async SimTask Supply()
        {
            await Hold(2);
            await Fill();
        }

        async SimTask Fill() => await tanks["diesel"].Put(Note(Here()));

        double Note(string place)
        {
            Place = place;
            return 150;
        }
    }

    [Coupled]
    public sealed partial class Pair(Resource crane)
    {
        [Component]
        readonly Stage[] stages = [new(_ => crane.Use(1)), new(_ => crane.Use(1))];
    }

    [Atomic]
    public sealed partial class Table : ProcessModel
    {
        readonly Resource[] forks = [new(1), new(1)];

        public bool HasClock { get; init; }

        public string First { get; private set; } = "";

        public string Second { get; private set; } = "";

        [Initialize]
        void Seat()
        {
            Start(Dine(0));
            Start(Dine(1));
            if (HasClock)
                Start(Hold(100));
        }

        async SimTask Dine(int seat)
        {
            using var left = await forks[seat].Seize(priority: (First = Here()).Length);
            await Hold(1);
            using var right = await forks[1 - seat].Seize(priority: (Second = Here()).Length);
        }
    }

    [Atomic]
    public sealed partial class Cloakroom : ProcessModel
    {
        readonly Resource hook = new(1);
        Claim coat;

        [Process]
        async SimTask Leave() => coat = await hook.Seize();

        [Process]
        async SimTask Collect()
        {
            await Hold(3);
            coat.Dispose();
        }
    }
}

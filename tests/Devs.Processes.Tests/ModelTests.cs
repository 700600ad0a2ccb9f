using Devs.Library;

namespace Devs.Processes.Tests;

public partial class ModelTests
{
    public static TheoryData<EngineKind, Semantics> Ways =>
        new()
        {
            { EngineKind.Reference, Semantics.Parallel },
            { EngineKind.Flat, Semantics.Parallel },
            { EngineKind.Fused, Semantics.Parallel },
            { EngineKind.Reference, Semantics.Classic },
            { EngineKind.Flat, Semantics.Classic },
            { EngineKind.Fused, Semantics.Classic },
        };

    [Theory, MemberData(nameof(Ways))]
    public void ItCouplesWithPhaseModelsOnEveryEngine(EngineKind engine, Semantics semantics)
    {
        var street = new Street();
        var sim = new Simulator(street, new() { Engine = engine, Semantics = semantics });
        var served = sim.Record(street.Shop.Out);
        sim.RunUntil(12);

        // Customers come at 2, 4, 6 and so on, take 3 each, and wait for 2 at most: the fourth gives up at 10.
        Assert.Equal([new(5, 0), new(8, 1), new(11, 2)], served);
        Assert.Equal(1, street.Shop.Till.Reneges);
        Assert.Equal(10.0 / 12, street.Shop.Till.Utilization, 12);
        Assert.Equal((0 + 1 + 2 + 1) / 4.0, street.Shop.Till.Wait.Mean, 12);
    }

    [Theory]
    [InlineData(Semantics.Parallel), InlineData(Semantics.Classic)]
    public void TimersComeBeforeMessagesAndPatienceAfterThem(Semantics semantics)
    {
        var gate = new Gate();
        var sim = new Simulator(gate, new() { Semantics = semantics });
        sim.Inject(gate.Open, at: 5);
        sim.Run();
        Assert.Equal(["timer", "message", "granted"], gate.Log);
    }

    [Theory]
    [InlineData(EngineKind.Reference), InlineData(EngineKind.Flat)]
    public void ALoneModelCountsPostsAndPausesAtEveryInstant(EngineKind engine)
    {
        var bell = new Bell();
        var sim = new Simulator(bell, new() { Engine = engine });
        var rings = sim.Record(bell.Out);
        bell.Stop = sim.Stop;

        // It wakes at 0, 1, 3, 6, 10, 15 and 21. It posts at 3, which takes one more round, and stops the run at 10.
        sim.RunUntil(8);
        Assert.Equal(5, sim.Transitions);
        sim.Run();
        Assert.Equal(10, sim.Now);
        sim.Run();
        Assert.Equal(8, sim.Transitions);
        Assert.Equal([1, 2, 3, 4, 5, 6], bell.Gaps);
        Assert.Equal([new(3, 2)], rings);
    }

    [Fact]
    public void ReceiveGivesTheOldestMessageAndATimeoutLosesNone()
    {
        var desk = new Desk();
        var sim = new Simulator(desk);
        sim.Inject(desk.Mail[1], "a", at: 1);
        sim.Inject(desk.Mail[1], "b", at: 1);
        sim.Inject(desk.Mail[1], "c", at: 9);
        sim.RunUntil(12);

        // The timeout of the wait from 7 rings at 9, before the message of that instant.
        Assert.Equal(["a@1", "b@4", "none@9", "c@9"], desk.Log);
        Assert.Equal(3, desk.Counted);
    }

    [Fact]
    public void ADerivedModelInheritsProcessesAndAddsItsOwn()
    {
        var shop = new BusyShop();
        var sim = new Simulator(shop);
        var served = sim.Record(shop.Out);
        sim.Inject(shop.In, 7, at: 1);
        sim.Run();
        Assert.Equal([new(1, -7), new(5, 7)], served);
    }

    [Fact]
    public void AWarmUpResetsItsResources()
    {
        var street = new Street();
        var sim = new Simulator(street);
        sim.RunUntil(10.5);
        sim.ResetStatistics();
        sim.RunUntil(12);

        Assert.Equal(0, street.Shop.Till.Reneges);
        Assert.Equal(1, street.Shop.Till.Wait.Count);
        Assert.Equal(1, street.Shop.Till.Utilization, 12);
    }

    [Fact]
    public void AMessageThatNothingTakesIsAFault()
    {
        var deaf = new Deaf();
        var sim = new Simulator(deaf);
        sim.Inject(deaf.In, 1);
        Assert.Contains("neither handled nor ignored", Assert.Throws<SimulationException>(sim.Run).Message);
    }

    [Atomic]
    public partial class Shop : ProcessModel
    {
        [InPort]
        public partial InPort<long> In { get; }

        [OutPort(Optional = true)]
        public partial OutPort<long> Out { get; }

        public Resource Till { get; } = new(1);

        [Process(nameof(In))]
        async SimTask Buy(long customer)
        {
            if (await Till.Use(3, patience: 2))
                Out.Post(customer);
        }
    }

    [Atomic]
    public sealed partial class BusyShop : Shop
    {
        [Process]
        SimTask<bool> CountTheCash() => Till.Use(2);

        [External(nameof(In))]
        void Greet(long customer) => Out.Post(-customer);
    }

    [Atomic]
    public sealed partial class Door
    {
        long count;

        [Phase]
        enum Phase
        {
            [HoldIn(2, Then = Open)]
            Open,
        }

        [OutPort]
        public partial OutPort<long> Out { get; }

        [Output(Phase.Open)]
        void Admit() => Out.Send(count);

        [Internal(Phase.Open)]
        void Count() => count++;
    }

    [Coupled, Couple(nameof(door.Out), nameof(Shop.In))]
    public sealed partial class Street
    {
        [Component]
        readonly Door door = new();

        [Component]
        public Shop Shop { get; } = new();
    }

    [Atomic]
    public sealed partial class Gate : ProcessModel
    {
        readonly Resource way = new(0);

        [InPort]
        public partial InPort<NoValue> Open { get; }

        public List<string> Log { get; } = [];

        [Process]
        async SimTask Pass()
        {
            using var claim = await way.Seize(patience: 5);
            Log.Add(claim.IsGranted ? "granted" : "gave up");
        }

        [Process]
        async SimTask Ring()
        {
            await Hold(5);
            Log.Add("timer");
        }

        [External(nameof(Open))]
        void Widen()
        {
            Log.Add("message");
            way.Capacity = 1;
        }
    }

    [Atomic]
    public sealed partial class Desk : ProcessModel
    {
        [InPort(2)]
        public partial InPorts<string> Mail { get; }

        public List<string> Log { get; } = [];

        public int Counted { get; private set; }

        [External(nameof(Mail))]
        void Count(int index, ReadOnlySpan<string> letters) => Counted += index * letters.Length;

        [Process]
        async SimTask Read()
        {
            while (true)
            {
                var letter = Receive(Mail[1]);
                var hasCome = await Any(letter, Hold(2)) == 0;
                Log.Add($"{(hasCome ? letter.Result : "none")}@{Now}");
                if (hasCome)
                    await Hold(3);
            }
        }
    }

#pragma warning disable DEVS014 // The port is unhandled on purpose.
    [Atomic]
    public sealed partial class Deaf : ProcessModel
    {
        [InPort]
        public partial InPort<int> In { get; }
    }

    [Atomic]
    public sealed partial class Bell : ProcessModel
    {
        [OutPort]
        public partial OutPort<int> Out { get; }

        public List<double> Gaps { get; } = [];

        public Action Stop { get; set; }

        [Process]
        async SimTask Ring()
        {
            for (var gap = 1; gap <= 6; gap++)
            {
                await Hold(gap);
                Gaps.Add(Elapsed);
                if (gap == 2)
                    Out.Post(gap);
                if (gap == 4)
                    Stop();
            }
        }
    }
}

using Devs.Analysis;

namespace Devs.Processes.Tests;

public partial class SearchTests
{
    [Fact]
    public void ASearchFindsTheInputsThatDeadlockTwoProcesses()
    {
        var verdict = Explorer
            .For(() => new Table())
            .Allow(table => table.Left)
            .Allow(table => table.Right)
            .NeverDeadlocks(isFinished: table => table.Eating == 0, within: 1.5);

        // Each takes its first fork at once, and asks for the other's at 1.
        Assert.Equal(1, verdict.Counterexample.Duration);
        Assert.Equal(2, verdict.Counterexample.Inputs.Count);
    }

    [Fact]
    public void ADeadlockThatOnlySomeDrawsCauseIsACounterexample()
    {
        var verdict = Explorer.For(() => new Pair()).Never(_ => false, within: 10);

        Assert.Contains("its processes are in a deadlock", verdict.Counterexample.Fault);
    }

    [Fact]
    public void AModelThatRepeatsIsProvedForAllTime()
    {
        var explorer = Explorer.For(() => new Lights()).MaxStates(200);

        var verdict = explorer.Never(lights => lights.Green > 1);

        Assert.True(verdict.Holds, verdict.ToString());
        Assert.Contains("all time", verdict.Scope);
        Assert.Equal(5, explorer.Reach(lights => lights.Rounds == 2, within: 20).Duration);
    }

    [Fact]
    public void ADrawFromOutsideInAProcessSpoilsTheProof()
    {
        var verdict = Explorer.For(() => new Gambler()).Never(gambler => gambler.Luck > 1, within: 3);

        Assert.False(verdict.Holds);
        Assert.NotNull(verdict.WhyUnproved);
    }

    [Atomic]
    sealed partial class Table : ProcessModel
    {
        readonly Resource[] forks = [new(1), new(1)];
        readonly bool[] isSeated = [false, false];

        [InPort]
        public partial InPort<NoValue> Left { get; }

        [InPort]
        public partial InPort<NoValue> Right { get; }

        public int Eating { get; private set; }

        [External(nameof(Left))]
        void SeatLeft() => Start(Eat(0));

        [External(nameof(Right))]
        void SeatRight() => Start(Eat(1));

        async SimTask Eat(int seat)
        {
            if (isSeated[seat])
                return;
            isSeated[seat] = true;
            Eating++;
            using var first = await forks[seat].Seize();
            await Hold(1);
            using var second = await forks[1 - seat].Seize();
            Eating--;
        }
    }

    [Atomic]
    sealed partial class Pair : ProcessModel
    {
        readonly Resource[] forks = [new(1), new(1)];

        [Initialize]
        void Seat()
        {
            Start(Eat(0));
            Start(Eat(1));
        }

        async SimTask Eat(int seat)
        {
            await Hold(Rng.Bernoulli(0.001) ? 0 : 2 * seat);
            using var first = await forks[seat].Seize();
            await Hold(1);
            using var second = await forks[1 - seat].Seize();
        }
    }

    /// <summary>Starts and joins new processes for ever, and keeps the handle of the last.</summary>
    [Atomic]
    sealed partial class Lights : ProcessModel
    {
        readonly Signal change = new();
        SimProcess last;

        public int Green { get; private set; }

        public int Rounds { get; private set; }

        [Process]
        async SimTask Control()
        {
            while (true)
            {
                last = Start(Show());
                await Hold(Rng.Bernoulli(0.5) ? 2 : 3);
                change.Fire();
                await last.Join();
                Rounds = (Rounds + 1) % 3;
            }
        }

        async SimTask Show()
        {
            Green++;
            await Any(change.Wait(), Hold(10));
            await Hold(0.5);
            Green--;
        }
    }

    [Atomic]
    sealed partial class Gambler : ProcessModel
    {
        public int Luck { get; private set; }

        [Process]
        async SimTask Play()
        {
            await Hold(1);
#pragma warning disable DEVS017 // The search must notice this draw.
            Luck = Random.Shared.Next(2);
#pragma warning restore DEVS017
        }
    }
}

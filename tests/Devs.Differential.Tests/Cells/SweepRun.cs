using System.Runtime.CompilerServices;
using Devs.Cells;
using Devs.Inspection;
using Devs.Persistence;

namespace Devs.Differential.Tests.Cells;

/// <summary>Runs a case round by round, and writes down all that can be seen of it.</summary>
sealed class SweepRun<TState, TNumbering>
    where TState : struct
    where TNumbering : struct, IStateNumbering<TState>
{
    const int MaxRounds = 14;

    readonly StrongBox<long> calls = new();
    readonly CellSpace<TState, SweepRule<TState, TNumbering>> space;

    // What has been seen in the present round.
    HashCode seen;

    public SweepRun(SweepCase plan, SweepSettings sweeps, int threads)
    {
        space = Build(plan, sweeps, calls);
        try
        {
            var simulator = new Simulator(space, new() { Threads = threads });
            Listen(simulator, plan);
            foreach (var (time, cell, state) in plan.Inputs)
                simulator.Inject(space.In, new(cell, TNumbering.StateOf(state)), time);
            Drive(simulator, plan);
            History.AddRange(simulator.Warnings.Select(warning => warning.Message));
        }
        catch (SimulationException fault)
        {
            History.Add(fault.Message);
            HasFailed = true;
        }

        NoteRound(double.NaN);
    }

    public List<string> History { get; } = [];

    public bool HasFailed { get; }

    /// <summary>After each round, whether the waiting changes were those of a sweep.</summary>
    public List<bool> WasSwept { get; } = [];

    /// <summary>How many evaluations needed no call of the rule.</summary>
    public long LookedUp => space.Evaluations - calls.Value;

    static CellSpace<TState, SweepRule<TState, TNumbering>> Build(
        SweepCase plan,
        SweepSettings sweeps,
        StrongBox<long> calls
    )
    {
        var numbering = new CellSpace<TState, SweepRule<TState, TNumbering>>(plan.Shape);
        var space = new CellSpace<TState, SweepRule<TState, TNumbering>>(new(plan, calls), plan.Shape)
        {
            Neighborhood = plan.Neighborhood,
            Border = plan.Border,
            MayWrapOntoItself = true,
            Outside = TNumbering.StateOf(plan.Seed % 3),
            Delay = plan.Delay,
            WakesItself = plan.WakesItself,
            OutputCells = Array.ConvertAll(plan.OutputCells, numbering.PositionOf),
            SideOutputs = 1,
            Sweeps = sweeps,
        };
        var random = new Random(plan.Seed);
        space.Fill(_ => TNumbering.StateOf(random.Next(plan.FirstStates)));
        if (plan.HasZone)
            space.SetZone(1, space.PositionOf(random.Next(plan.Cells)), space.PositionOf(random.Next(plan.Cells)));
        return space;
    }

    void Listen(Simulator simulator, SweepCase plan)
    {
        simulator.Observe(space.SideOut, (_, message) => See(message.Index, message.State));
        foreach (var (port, output) in space.CellOut.Index())
            simulator.Observe(output, (_, state) => See(port, state));
        if (!plan.IsObserved)
            return;

        simulator.Observe(space.Out, (_, change) => See(change.Index, change.State));
        ((ICellSpace)space).Changed += (_, cells) =>
        {
            foreach (var cell in cells)
                See(cell, space.States[cell]);
        };
    }

    void Drive(Simulator simulator, SweepCase plan)
    {
        // A span that is taken before the run must go on showing the present states.
        var held = space.States;
        for (var round = 0; round < MaxRounds; round++)
        {
            var saved = new Saved(round == plan.RestoredRound ? VisitPurpose.Restore : VisitPurpose.Read);
            space.__VisitState(saved);
            for (var index = 0; index < saved.Cells.Length; index++)
            {
                seen.Add(saved.Ticks[index]);
                See(saved.Cells[index], saved.States[index]);
            }

            foreach (var state in held)
                See(0, state);
            NoteRound(simulator.Now);
            WasSwept.Add(space.Engine!.HasGeneration);
            if (!simulator.Step())
                return;
        }
    }

    void See(int index, TState state)
    {
        seen.Add(index);
        seen.Add(TNumbering.NumberOf(state));
    }

    void NoteRound(double time)
    {
        foreach (var state in space.States)
            See(0, state);
        History.Add($"at {time}: {space.Changes} changes, {space.Evaluations} evaluations, {seen.ToHashCode():X8}");
        seen = default;
    }

    /// <summary>The waiting changes, as a checkpoint or a search gets them.</summary>
    sealed class Saved(VisitPurpose purpose) : StateVisitor(new(), purpose)
    {
        public ulong[] Ticks { get; private set; } = [];

        public int[] Cells { get; private set; } = [];

        public TState[] States { get; private set; } = [];

        protected override void VisitMember<T>(string name, ref T value, StateTraits traits)
        {
            if (name == "pendingTicks")
                Ticks = (ulong[])(object)value!;
            if (name == "pendingCells")
                Cells = (int[])(object)value!;
            if (name == "pendingStates")
                States = (TState[])(object)value!;
        }
    }
}

using Devs.Extensibility;

namespace Devs.Cells;

/// <summary>
/// The path for rounds in which many cells change with one delay. It keeps their changes as a
/// <see cref="Generation{TState}"/> in place of the queue, and only while the queue is empty. The three kinds of delay
/// then mean the same. As soon as another change has to wait, the generation moves into the queue.
/// </summary>
internal sealed class DenseSweep<TState, TRule>
    where TState : struct
    where TRule : struct, ICellRule<TState>
{
    const int MaxThreads = 256;

    readonly CellGrid<TState> grid;
    readonly WakeSet woken;
    readonly CellSchedule<TState> schedule;
    readonly WakeSpreader spreader;
    readonly DueChanges<TState> listed;

    // That of the calling thread.
    readonly BlockSweeper<TState, TRule> sweeper;

    // Null unless threads share the sweeps.
    readonly SharedSweep<TState, TRule>? shared;

    // Null unless tables answer for the rule.
    TableKeys<TState>? keys;

    public DenseSweep(
        CellGrid<TState> grid,
        WakeSet woken,
        CellSchedule<TState> schedule,
        CellPurity purity,
        SweepSettings settings
    )
    {
        this.grid = grid;
        this.woken = woken;
        this.schedule = schedule;
        var interior = grid.Stencil.FindInterior();
        Generation = new(grid.Space.Count, settings);
        spreader = new(grid.Stencil, interior, settings);
        listed = new(grid.Space.Count, mayRepeat: false);
        keys = TableKeys<TState>.TryCreate(grid, interior, purity);

        var threads = Math.Min(grid.Space.Threads, Generation.Blocks / settings.MinBlocksPerThread);
        if (purity == CellPurity.Unknown)
            threads = 1;
        var sweepers = new BlockSweeper<TState, TRule>[Math.Clamp(threads, 1, MaxThreads)];
        for (var thread = 0; thread < sweepers.Length; thread++)
            sweepers[thread] = new(grid, interior, woken.Words, Generation, settings);
        sweeper = sweepers[0];
        shared = sweepers.Length > 1 ? new(sweepers, Generation, grid.States) : null;
    }

    public Generation<TState> Generation { get; }

    /// <summary>The cell whose rule ran last.</summary>
    public int Current => sweeper.Evaluator.Current;

    /// <summary>The changes of the generation, in row-major order. The list is valid until the next call.</summary>
    public DueChanges<TState> List()
    {
        listed.Clear();
        Generation.CopyTo(listed);
        return listed;
    }

    /// <summary>As <see cref="List()"/>, but only for some cells, which are in ascending order.</summary>
    public DueChanges<TState> List(int[] cells)
    {
        listed.Clear();
        foreach (var cell in cells)
        {
            if (Generation.Has(cell))
                listed.TryAdd(cell, Generation.StateOf(cell));
        }

        return listed;
    }

    /// <summary>Makes the generation visible, and wakes its readers.</summary>
    public void Apply()
    {
        if (shared is not null)
        {
            shared.Apply();
        }
        else
        {
            for (var block = 0; block < Generation.Blocks; block++)
                Generation.Apply(block, grid.States);
        }

        spreader.Wake(Generation.Changing, woken);
    }

    /// <summary>
    /// Evaluates the woken cells into a new generation. If their delays turn out to differ, it queues the changes so
    /// far, and leaves the other cells in the wake set.
    /// </summary>
    public void Evaluate(ref TRule rule, ref long evaluations, SimulationContext context)
    {
        // If the last generation is still here, it has just been applied, and no other cell has changed since its sweep.
        if (keys is not null && !keys.TryUpdate(Generation.Count == 0 ? null : Generation.Changing))
            keys = null;
        Generation.Count = 0;

        if (shared?.TrySweep(rule, keys) is var (changes, delay, evaluated))
        {
            evaluations += evaluated;
            Finish(changes, delay, context);
            return;
        }

        sweeper.Begin(keys);
        for (var block = 0; block < Generation.Blocks; block++)
        {
            if (!sweeper.TrySweep(ref rule, block, ref evaluations))
            {
                GiveUpAt(sweeper.LastWord, context);
                return;
            }
        }

        Finish(sweeper.Changes, sweeper.Delay, context);
    }

    /// <summary>Leaves the cells that <see cref="Apply"/> has woken to the sparse path.</summary>
    public void SkipSweep()
    {
        Generation.Count = 0;
        woken.KeepFrom(0);
    }

    /// <summary>Moves the generation into the queue.</summary>
    public void Spill()
    {
        schedule.AddAll(Generation.Tick, List());
        Generation.Count = 0;
    }

    void Finish(int changes, double delay, SimulationContext context)
    {
        woken.Clear();
        Generation.Count = changes;
        if (changes != 0)
            Generation.Tick = schedule.TickAfter(delay, context);
    }

    void GiveUpAt(int word, SimulationContext context)
    {
        // The words after this one still hold an earlier generation.
        Generation.Changing.AsSpan(word + 1).Clear();
        var changes = List();
        for (var index = 0; index < changes.Cells.Length; index++)
        {
            var cell = changes.Cells[index];
            var delay = cell >> 6 == word ? sweeper.Evaluator.DelayOf(cell & 63) : sweeper.Delay;
            schedule.Add(cell, changes.States[index], delay, context);
        }

        woken.KeepFrom(word + 1);
    }
}

namespace Devs.Cells;

/// <summary>A cell space, for traces, reports and checkpoints, which know neither its state nor its rule.</summary>
internal interface ICellSpace
{
    IReadOnlyList<int> Shape { get; }

    /// <summary>Cells are numbered from 0 in row-major order.</summary>
    int Count { get; }

    Type StateType { get; }

    double Now { get; }

    RandomStream Stream { get; }

    /// <summary>The port that repeats every change as a message, if anything listens to it.</summary>
    DevsPort ChangesPort { get; }

    /// <summary>Raised in the space's internal transition, when the cells have taken their states, with those cells in ascending order.</summary>
    event Action<ICellSpace, ReadOnlySpan<int>>? Changed;

    object StateAt(int cell);

    /// <summary>Hands over the typed space, so that states need no boxing.</summary>
    void Accept(ICellSpaceVisitor visitor);
}

/// <inheritdoc/>
internal interface ICellSpace<TState> : ICellSpace where TState : struct
{
    ReadOnlySpan<TState> States { get; }

    /// <summary>Copies the cells and their waiting changes, between rounds. The rule's own fields and the random stream are not included.</summary>
    CellSnapshot<TState> Save();

    /// <summary>Takes on a snapshot, and the deadline that follows from it. Telling the engine of that deadline is up to the caller.</summary>
    void Restore(CellSnapshot<TState> snapshot);
}

internal interface ICellSpaceVisitor
{
    void Visit<TState>(ICellSpace<TState> space) where TState : struct;
}

/// <summary>The state of a cell space. Its changes are in the order in which they are due.</summary>
internal sealed record CellSnapshot<TState>(TState[] States, PendingChange<TState>[] Pending, long Changes, long Evaluations) where TState : struct;

internal readonly record struct PendingChange<TState>(ulong Tick, int Cell, TState State) where TState : struct;

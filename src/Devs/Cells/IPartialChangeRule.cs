namespace Devs.Cells;

/// <summary>
/// A rule whose state has parts that change separately, as the neighbour ports of extended Cell-DEVS do. What it schedules
/// names only some of the parts, and all that a cell has due at one time becomes visible in one round.
/// </summary>
internal interface IPartialChangeRule<TState> : ICellRule<TState> where TState : struct
{
    /// <summary>The state that a change leads to.</summary>
    TState Merge(TState state, TState change);
}

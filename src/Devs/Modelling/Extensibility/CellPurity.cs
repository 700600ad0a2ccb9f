namespace Devs.Extensibility;

/// <summary>
/// What is known of a cell rule's <see cref="ICellRule{TState}.Next"/>, and of the equality of its states. Each value
/// promises all that the one before it does.
/// </summary>
public enum CellPurity
{
    /// <summary>Nothing. The rule is called for every evaluation, in order and on one thread.</summary>
    Unknown,

    /// <summary>It writes nothing, draws nothing and posts nothing, so threads may share a round.</summary>
    NoEffects,

    /// <summary>
    /// Its result depends only on the states of the cell and its neighbours, on the zone and on which neighbours are
    /// outside. A table may then answer for it.
    /// </summary>
    ReadsNeighbors,

    /// <summary>It does not matter which neighbour has which state, so the table can be smaller.</summary>
    CountsNeighbors,
}

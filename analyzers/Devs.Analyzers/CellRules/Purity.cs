namespace Devs.Analyzers.CellRules;

/// <summary>The members of <c>Devs.Extensibility.CellPurity</c>. Each promises all that the one before it does.</summary>
internal enum Purity
{
    Unknown,
    NoEffects,
    ReadsNeighbors,
    CountsNeighbors,

    /// <summary>Of a piece of code that takes nothing away from the purity of its rule.</summary>
    Full = CountsNeighbors,
}

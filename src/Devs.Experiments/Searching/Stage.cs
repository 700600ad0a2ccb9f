namespace Devs.Experiments.Searching;

/// <summary>
/// The stages of an optimization, each by the number of its first replication. A design that luck has carried through
/// one stage thus meets other seeds in the next.
/// </summary>
internal enum Stage
{
    Search = 0,
    Selection = 1_000_000,
    Confirmation = 2_000_000,
}

namespace Devs.Differential.Tests.Probing;

/// <summary>How often the deadlines of a case tie.</summary>
public enum Tempo
{
    /// <summary>All on a grid of halves, so that most events tie.</summary>
    Lockstep,

    /// <summary>Some on the grid and some off it.</summary>
    Mixed,

    /// <summary>Off the grid, so that most events are alone.</summary>
    Scattered,
}

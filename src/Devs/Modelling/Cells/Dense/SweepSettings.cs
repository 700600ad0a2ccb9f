namespace Devs.Cells;

/// <summary>
/// When and how a space is swept. They decide only its speed. Tests change them, to take every path in small spaces.
/// </summary>
internal sealed record SweepSettings
{
    public static SweepSettings Default { get; } = new();

    /// <summary>A smaller space would not repay the compiling of a sweep.</summary>
    public int MinCells { get; init; } = 1024;

    /// <summary>
    /// A round is swept if at least one cell in so many has just changed. A sweep visits every word of the bitmaps,
    /// which costs about as much as queueing that many changes.
    /// </summary>
    public int CellsPerChange { get; init; } = 128;

    /// <summary>How many words of 64 cells make a block, which is the unit of storage and of a thread's work.</summary>
    public int WordsPerBlock { get; init; } = 256;

    /// <summary>Threads share a sweep only if each gets this many blocks, since waking one costs about that much.</summary>
    public int MinBlocksPerThread { get; init; } = 4;

    /// <summary>Whether vector instructions are used, if the processor has them.</summary>
    public bool UsesVectors { get; init; } = true;
}

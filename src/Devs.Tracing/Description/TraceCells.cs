namespace Devs.Tracing;

/// <summary>
/// The cells of a cell space, or the members of a population. A cell's index counts through them with the last
/// dimension running fastest.
/// </summary>
public sealed class TraceCells
{
    internal TraceCells(IReadOnlyList<int> shape, IReadOnlyList<(int Count, TraceValue Value)> runs)
    {
        Shape = shape;
        Runs = runs;
    }

    /// <summary>Whether they are the members of a population, which has one dimension.</summary>
    public bool IsPopulation { get; internal init; }

    /// <summary>The length of each dimension.</summary>
    public IReadOnlyList<int> Shape { get; }

    /// <summary>Every cell's state in order of index, as runs of equal states.</summary>
    public IReadOnlyList<(int Count, TraceValue Value)> Runs { get; }
}

namespace Devs.Tracing;

/// <summary>Limits a trace to some models and a span of time. Changes of structure, a fault and the end are always kept.</summary>
public sealed class TraceFilter
{
    internal static TraceFilter Everything { get; } = new();

    /// <summary>
    /// The paths of the models to trace, each with everything in it. <c>*</c> stands for any text, and the root's name may be left out.
    /// A message is kept if it passes a port of one of them. With no paths, every model is traced.
    /// A path must name a model when the trace begins, unless it has a <c>*</c>.
    /// </summary>
    public IReadOnlyList<string> Models { get; init; } = [];

    /// <summary>The first time to trace.</summary>
    public double From { get; init; }

    /// <summary>The last time to trace.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    internal bool KeepsEverything => Models.Count == 0 && From <= 0 && double.IsPositiveInfinity(Until);
}

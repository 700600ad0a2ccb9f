using Devs.Inspection;

namespace Devs.Tracing;

/// <summary>
/// Limits a trace to some models and a span of time. Changes of structure, a fault and the end, with its results, are
/// always kept.
/// </summary>
public sealed class TraceFilter
{
    internal static TraceFilter Everything { get; } = new();

    /// <summary>
    /// The paths of the models to trace, each with everything in it. With no paths, every model is traced.
    /// <c>*</c> stands for any text, and the root's name may be left out. A path without a <c>*</c> must name a model
    /// when the trace begins. A message is kept if it passes a port of a traced model.
    /// </summary>
    public IReadOnlyList<string> Models { get; init; } = [];

    /// <summary>The first time to trace.</summary>
    public double From { get; init; }

    /// <summary>The last time to trace.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Bounds the size of a trace. The instant in which it keeps this many transitions is its last, and a
    /// <see cref="LimitRecord"/> says so.
    /// </summary>
    public long MaxTransitions { get; init; } = long.MaxValue;

    /// <summary>Whether it leaves nothing out.</summary>
    public bool KeepsEverything =>
        Models.Count == 0 && From <= 0 && double.IsPositiveInfinity(Until) && MaxTransitions == long.MaxValue;

    /// <summary>Why a trace of this root would refuse the filter, in words for a user, or null.</summary>
    public string? ProblemWith(DevsModel root)
    {
        if (!(From >= 0 && From <= Until))
            return Invariant($"A trace cannot run from {From} until {Until}.");
        if (MaxTransitions < 1)
            return Invariant($"A trace cannot be limited to {MaxTransitions} transitions.");

        var resolver = root.Inspect().CreateResolver();
        foreach (var path in Models.Where(path => !path.Contains('*', StringComparison.Ordinal)))
        {
            var match = resolver.Resolve(path, IsModel);
            if (match.Node is not null)
                continue;

            var problem = match.Nearest is DevsPort ? "it is a port, not a model" : match.Problem;
            return $"Cannot trace {path}: {problem}. For a model that is added later, use a path with *.";
        }

        return null;
    }

    internal PathPattern[] PatternsIn(DevsModel root)
    {
        var resolver = root.Inspect().CreateResolver();
        return [.. Models.Select(path => resolver.PatternOf(path, IsModel))];
    }

    static bool IsModel(object node) => node is DevsModel;
}

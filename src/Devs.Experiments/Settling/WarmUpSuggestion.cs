namespace Devs.Experiments;

/// <summary>How long the points of an experiment take to settle, by the rule MSER-5.</summary>
public sealed class WarmUpSuggestion
{
    readonly IReadOnlyList<string> labels;

    internal WarmUpSuggestion(IReadOnlyList<string> labels, IReadOnlyList<double> byPoint)
    {
        this.labels = labels;
        ByPoint = byPoint;
    }

    /// <summary>The warm-up that serves every point. It is infinite unless all have settled.</summary>
    public double Time => ByPoint.Max();

    /// <summary>Whether every point has settled in the first half of the runs.</summary>
    public bool HasSettled => double.IsFinite(Time);

    /// <summary>The warm-up of each point, in their order. It is infinite for one that has not settled.</summary>
    public IReadOnlyList<double> ByPoint { get; }

    /// <summary>The suggestion, or the points for which there is none.</summary>
    public override string ToString()
    {
        var slowest = NameList.Of(labels.Where((_, point) => ByPoint[point] == Time));
        if (!HasSettled)
            return $"The runs do not settle at {slowest}. The model may be overloaded, or need a later Until.";
        return Time == 0 ? "The runs need no warm-up." : Invariant($"Set WarmUp to {Time:G6}, as needed at {slowest}.");
    }
}

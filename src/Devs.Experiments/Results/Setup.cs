using Devs.Experiments.Deciding;
using Devs.Experiments.Running;

namespace Devs.Experiments;

/// <summary>What a study asked and how it was run, as its results tell their reader.</summary>
internal sealed record Setup(Definition Definition)
{
    public Question Question { get; init; } = new();

    public Precision? Precision { get; init; }

    public bool IgnoresDrift { get; init; }

    public string? Title { get; init; }

    /// <summary>The names that the user gave the factors, which CSV files have too.</summary>
    public IReadOnlyList<string> FactorNames { get; init; } = [];

    /// <summary>What the model's function calls its point, or the items of it.</summary>
    public IReadOnlyList<string> ParameterNames { get; init; } = [];

    public string[] Measures => Definition.Measures;

    public Candidate CandidateOf(object point, PointResult result)
    {
        var levels = Output.FactorLevel.Of(point, FactorNames.Count == 0 ? ParameterNames : FactorNames);
        return new(point, levels, result, Question);
    }
}

using System.Text.Json.Serialization;
using Devs.Inspection;

namespace Devs.Experiments;

/// <summary>One run of an experiment.</summary>
/// <param name="Number">Its number at its point, from 0.</param>
/// <param name="Seed">The <see cref="SimulatorOptions.Seed"/> that repeats it.</param>
/// <param name="Values">Each measure's value, in their order. A run that failed has none.</param>
/// <param name="Error">Why it failed, or null.</param>
public sealed record Replication(int Number, long Seed, IReadOnlyList<double> Values, string? Error)
{
    /// <summary>Whether it is known that no model drew from its stream, so that the seed played no part.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool DrewNothing { get; init; }

    /// <summary>The first of its <see cref="Simulator.Warnings"/>, up to 20, or null if it had none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ModelWarning>? Warnings { get; init; }

    /// <summary>
    /// Means that may drift, by name, each as it stood after every quarter of the time since the warm-up. Only the
    /// first runs of a point have them, and the others have null.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double[]>? RunningMeans { get; init; }

    /// <summary>Whether it failed because it would never have ended.</summary>
    internal bool IsEndless { get; init; }
}

using System.Text.Json.Serialization;
using Devs.Experiments.Matching;

namespace Devs.Experiments.Running;

/// <summary>
/// What makes an experiment the same as another. A results file must match the settings exactly, but it may have fewer
/// points and other ingredients.
/// </summary>
internal sealed record Definition(
    string Model,
    string[] Measures,
    long Seed,
    double WarmUp,
    double Until,
    Semantics? Semantics,
    long TicksPerUnit
)
{
    const int MaxRuns = 10_000_000;

    public required string[] Points { get; init; }

    public bool IgnoresFailures { get; init; }

    /// <summary>The unit of time, such as "minutes", if the runs have a calendar.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TimeUnit { get; init; }

    /// <summary>The date and the zone of time 0, if the calendar has them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Start { get; init; }

    /// <summary>Whether a search chooses the designs. <see cref="Points"/> then has one that stands for all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsOptimization { get; init; }

    /// <summary>Null in a file of version 1, and where nothing has to be matched.</summary>
    public Ingredients? Ingredients { get; init; }

    /// <summary>See <see cref="IngredientSearch.HasOtherRandomness"/>.</summary>
    public bool HasOtherRandomness { get; init; }

    /// <summary>Whether a file still has runs from version 1, whose ingredients nobody knows.</summary>
    public bool HasUnmatchedRuns { get; init; }

    /// <summary>Whether a run has the seed of its number, and a value for each measure unless it failed.</summary>
    public bool Fits(Replication run) =>
        run.Number >= 0
        && run.Seed == RandomStream.DeriveSeed(Seed, run.Number)
        && (run.Error is not null || run.Values.Count == Measures.Length);

    /// <summary>The first setting in which another differs, or null.</summary>
    public string? DifferenceFrom(Definition other) =>
        Settings()
            .Zip(other.Settings())
            .Where(pair => pair.First != pair.Second)
            .Select(pair => $"its {pair.Second.Name} is {pair.Second.Value}, not {pair.First.Value}")
            .FirstOrDefault();

    /// <summary>Why the experiment cannot run, or null.</summary>
    public string? FindProblem(int replications, Precision? precision)
    {
        if (Points.Length == 0)
            return "It has no Points";
        if (Measures.Length == 0)
            return "It has no Measure";

        var repeated = Points.CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key;
        if (repeated is not null)
            return $"Two of its points read {repeated}. Give them a ToString that tells them apart";

        long runsPerPoint = Math.Max(replications, precision?.MaxReplications ?? 0);
        if (replications < 1 || runsPerPoint * Points.Length > MaxRuns)
            return Invariant($"Replications must be at least 1, and all points together may have {MaxRuns:N0}");
        if (!(WarmUp >= 0 && WarmUp < Until))
            return Invariant($"WarmUp is {WarmUp}, but must be from 0 to less than Until, which is {Until}");
        if (precision is not null && !Measures.Contains(precision.Measure))
            return $"Its Precision names \"{precision.Measure}\", but its measures are {string.Join(", ", Measures)}";
        if (precision?.MaxReplications < replications)
            return "Its Precision allows fewer replications than it starts with";
        return null;
    }

    IEnumerable<(string Name, string Value)> Settings() =>
        [
            ("kind", IsOptimization ? "optimization" : "experiment"),
            ("model", Model),
            ("list of measures", $"[{string.Join(", ", Measures)}]"),
            ("seed", Invariant($"{Seed}")),
            ("warm-up", Invariant($"{WarmUp}")),
            ("end", Invariant($"{Until}")),
            ("unit of time", TimeUnit ?? "none"),
            ("start", Start ?? "none"),
            ("semantics", Semantics?.ToString() ?? "the default"),
            ("TicksPerUnit", Invariant($"{TicksPerUnit}")),
        ];
}

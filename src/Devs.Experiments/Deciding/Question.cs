using Devs.Experiments.Output;

namespace Devs.Experiments.Deciding;

/// <summary>What a study asks: which measure is to be best, and which must keep to limits.</summary>
internal sealed record Question
{
    /// <summary>The units of the measures that have one.</summary>
    public IReadOnlyDictionary<string, string> Units { get; private init; } = new Dictionary<string, string>();

    /// <summary>The measures that follow from a point alone, and so have no error.</summary>
    public IReadOnlyList<string> Costs { get; private init; } = [];

    public Objective? Objective { get; private init; }

    public IReadOnlyList<Limit> Limits { get; private init; } = [];

    /// <summary>Whether it asks for a choice at all.</summary>
    public bool IsAsked => Objective is not null || Limits.Count != 0;

    /// <summary>Whether the objective is known without a run.</summary>
    public bool HasKnownObjective => Objective is not null && Costs.Contains(Objective.Measure);

    /// <summary>The measures that decide, each once, with the objective first.</summary>
    public IEnumerable<string> Measures =>
        Limits.Select(limit => limit.Measure).Prepend(Objective?.Measure).OfType<string>().Distinct();

    public string? UnitOf(string measure) => Units.GetValueOrDefault(measure);

    public IEnumerable<Limit> LimitsOn(string measure) => Limits.Where(limit => limit.Measure == measure);

    public Question WithUnit(string measure, string? unit) =>
        unit is null ? this : this with { Units = new Dictionary<string, string>(Units) { [measure] = unit } };

    public Question WithCost(string measure) => this with { Costs = [.. Costs, measure] };

    public Question With(Objective objective)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(objective.Measure, "measure");
        if (Objective is null)
            return this with { Objective = objective };
        throw new InvalidOperationException(
            $"The objective is \"{Objective.Measure}\" already. Give \"{objective.Measure}\" a limit, "
                + "or add a measure that weighs the two."
        );
    }

    public Question With(Limit limit)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(limit.Measure, "measure");
        if (!double.IsFinite(limit.Bound))
            throw new ArgumentException($"The limit on \"{limit.Measure}\" must be a finite number.", nameof(limit));
        return this with { Limits = [.. Limits, limit] };
    }

    /// <summary>Why it cannot be asked of these measures, or null.</summary>
    public string? FindProblem(IReadOnlyList<string> measures)
    {
        if (Measures.Except(measures).FirstOrDefault() is { } unknown)
            return $"Its objective or a limit names \"{unknown}\", but its measures are {string.Join(", ", measures)}";

        // 80 for 80% is an easy slip, and would make a limit that every design meets, or none.
        if (Limits.FirstOrDefault(one => UnitOf(one.Measure) == Figures.Percent && one.Bound >= 5) is { } slip)
            return Invariant(
                $"\"{slip.Measure}\" is a share, so write its limit of {slip.Bound}% as {slip.Bound / 100}"
            );
        return null;
    }

    /// <summary>Such as "wait at most 1 min".</summary>
    public string Describe(Limit limit) => $"{limit.Measure} {limit.Describe(UnitOf(limit.Measure))}";

    /// <summary>The question as a sentence.</summary>
    public override string ToString()
    {
        var limits = Prose.List(Limits.Select(Describe));
        if (Objective is null)
            return $"Which is the first design with {limits}?";
        var best = $"Which design has the {Objective.Best} {Objective.Measure}";
        return Limits.Count == 0 ? $"{best}?" : $"{best}, with {limits}?";
    }
}

using Devs.Experiments.Deciding;

namespace Devs.Experiments.Output;

/// <summary>An answer in words, for the console and the page.</summary>
internal sealed class AnswerText(Answer answer)
{
    readonly Question question = answer.Question;

    public string Headline
    {
        get
        {
            if (answer.Best is { } best)
                return $"Recommended: {best.Name}.";
            if (answer.NearMiss is null)
                return "No design can be recommended: each had runs that failed or gave no value.";
            return "No design was found that meets the limits.";
        }
    }

    /// <summary>The headline, and all that supports it.</summary>
    public IEnumerable<string> Sentences => [Headline, .. OwnFigures(), .. Comparisons()];

    /// <summary>How the best design compares with the next best, and with the nearest that misses a limit.</summary>
    public IEnumerable<string> Comparisons()
    {
        if (answer.Margin is { } margin)
            yield return OfMargin(margin, answer.RunnerUp!);
        if (answer.NearMiss is not { } miss)
            yield break;

        var start = answer.Best is null ? $"The closest is {miss.Name}" : $"A limit rules out {NameOf(miss)}";
        yield return $"{start}, with {Shortfalls(miss)}.";
    }

    /// <summary>Why the reader should not take the recommendation as certain.</summary>
    public IEnumerable<string> Doubts()
    {
        if (answer.Best is not { } best)
            yield break;
        if (!answer.MeetsLimits)
            yield return $"It is not shown that {best.Name} meets the limits, with {Shortfalls(best)}.";
        if (answer.Rivals is not [var rival, ..])
            yield break;

        var others = answer.Rivals.Count - 1;
        var rest = others == 0 ? "" : $" The runs also leave {Prose.Counted(others, "other design")} in contention.";
        yield return $"The recommended design is not clearly best: {OfRival(rival, best)}.{rest}";
    }

    IEnumerable<string> OwnFigures()
    {
        if (answer.Best is not { } best)
            yield break;
        foreach (var measure in question.Measures)
        {
            var limits = question.LimitsOn(measure).Select(Describe).ToList();
            var against = limits.Count == 0 ? "" : $" (must be {Prose.List(limits)})";
            yield return $"  {measure}: {best.Show(measure)}{against}";
        }
    }

    string OfMargin(Estimate margin, Candidate runnerUp)
    {
        var objective = question.Objective!;
        var start = $"The next best is {NameOf(runnerUp)}, with";
        if (margin is { Mean: 0, HalfWidth: 0 })
            return $"{start} the same {objective.Measure}.";

        var size = Figures.Gap(margin with { Mean = Math.Abs(margin.Mean) }, question.UnitOf(objective.Measure));
        return $"{start} {objective.Measure} {size} {(margin.Mean > 0 == objective.IsMinimized ? "higher" : "lower")}.";
    }

    string OfRival(Candidate rival, Candidate best)
    {
        if (rival.Standing != Standing.Meets)
            return $"{NameOf(rival)} may meet the limits too, with {Shortfalls(rival)}";
        if (question.HasKnownObjective && rival.Loss == best.Loss)
            return $"{NameOf(rival)} has the same {question.Objective!.Measure}";
        return $"{NameOf(rival)} may be as good or better";
    }

    string Shortfalls(Candidate candidate)
    {
        // Where one limit is clearly missed, doubts about the others are beside the point.
        var least = candidate.Standing == Standing.Misses ? Standing.Misses : Standing.SeemsToMeet;
        var limits = question
            .Limits.Where(limit => candidate.StandingTo(limit) >= least)
            .DefaultIfEmpty(question.Limits[0]);
        return Prose.List(
            limits.Select(limit => $"{limit.Measure} at {candidate.Show(limit.Measure)} (must be {Describe(limit)})")
        );
    }

    /// <summary>A design's name or, if that is long, what sets it apart from the best.</summary>
    string NameOf(Candidate other)
    {
        var ours = answer.Best!.Levels;
        List<FactorLevel> changes = [.. other.Levels.Except(ours)];
        var isVariant =
            ours.Count > 2 && other.Levels.Count == ours.Count && changes.Count > 0 && changes.Count < ours.Count;
        return isVariant ? $"the variant that has {FactorLevel.Describe(changes)}" : other.Name;
    }

    string Describe(Limit limit) => limit.Describe(question.UnitOf(limit.Measure));
}

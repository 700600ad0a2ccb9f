using Devs.Numerics;

namespace Devs.Experiments;

/// <summary>What the figures of a point do not show by themselves.</summary>
internal static class ResultWarnings
{
    public static IEnumerable<string> Of(PointResult point, Setup setup)
    {
        var measures = setup.Measures.Except(setup.Question.Costs).ToList();
        string?[] warnings =
        [
            OfFailures(point),
            OfGaps(point),
            .. OfModels(point),
            setup.IgnoresDrift ? null : Settling.Drift.WarningFor(point, setup),
            setup.Precision?.WarningFor(point),
            .. measures.Select(measure => OfMissingValues(point, measure)),
            .. measures.Select(measure => OfEvents(point, measure)),
            .. measures.Select(measure => OfSkew(point, measure)),
        ];
        return warnings.OfType<string>().Distinct();
    }

    public static string OfTooFewRuns(PointResult point, string measure)
    {
        var sample = point.SampleOf(measure);
        return $"The interval of \"{measure}\" at {point.Label} may cover less than 95%: "
            + Invariant($"it has {sample.Count} runs, and needs about {sample.NeededCount}.");
    }

    static string? OfSkew(PointResult point, string measure)
    {
        var sample = point.SampleOf(measure);
        if (point.IsBiased || sample.HasTooFewEvents || !sample.IsTooSkewed)
            return null;
        return OfTooFewRuns(point, measure);
    }

    static string? OfFailures(PointResult point)
    {
        if (point.Failures.Count == 0)
            return null;

        var fact = Invariant($"{point.Failures.Count} of {point.Replications.Count} runs failed at {point.Label}.");
        if (!point.IsBiased)
            return $"{fact} The intervals leave them out, and hold only if failing is unrelated to the measures.";
        return $"{fact} The others may be the easy cases, so their means have no interval. "
            + "Mend the cause or, if it has nothing to do with the measures, set IgnoreFailures.";
    }

    // Only a file that is read by itself can have gaps.
    static string? OfGaps(PointResult point)
    {
        var missing = point.Replications[^1].Number + 1 - point.Replications.Count;
        if (missing == 0 || point.IsOfOptimization)
            return null;
        return Invariant($"{missing} runs at {point.Label} had not ended, and may be the long ones. ")
            + "Resume the experiment.";
    }

    // A model's messages hold figures that differ between runs, so the first run with any stands for the others.
    static IEnumerable<string> OfModels(PointResult point)
    {
        var byModel =
            from run in point.Replications
            from warning in run.Warnings ?? []
            group (run.Number, Warning: warning) by warning.ModelPath;
        foreach (var ofModel in byModel)
        {
            var runs = ofModel.ToLookup(one => one.Number, one => one.Warning);
            var first = runs.First();
            var share = Invariant($"{runs.Count} of {point.Replications.Count} runs at {point.Label}");
            foreach (var warning in first)
                yield return Invariant($"{warning} (in {share}, such as replication {first.Key}).");
        }
    }

    static string? OfMissingValues(PointResult point, string measure)
    {
        var missing = point.SuccessCount - point.SampleOf(measure).Count;
        if (missing == 0)
            return null;
        return Invariant($"\"{measure}\" at {point.Label} is NaN in {missing} of {point.SuccessCount} runs, ")
            + "so its estimate holds only for runs in which it has a value.";
    }

    static string? OfEvents(PointResult point, string measure)
    {
        var sample = point.SampleOf(measure);
        if (point.IsExact || point.IsBiased || sample.Count < 2 || !sample.HasTooFewEvents)
            return null;

        var subject = $"\"{measure}\" at {point.Label}";
        if (sample.Events != 0)
        {
            return Invariant($"{subject} differs from its usual value in only {sample.Events} of {sample.Count} runs, ")
                + "so its interval may be too narrow.";
        }

        // An event of this probability stays away from all the runs one time in twenty.
        var percent = 100 * (1 - PortableMath.Pow(0.05, 1.0 / sample.Count));
        return Invariant($"{subject} is the same in all {sample.Count} runs, ")
            + Invariant($"which does not rule out another value in {percent:G2}% of runs.");
    }
}

using Devs.Experiments.Deciding;
using MathNet.Numerics.Statistics;

namespace Devs.Experiments.Searching;

/// <summary>
/// Scores designs from few runs. A few seeds may all be quiet days, or busy ones, but they are so for every design. So
/// the designs that have had more runs show how much to add to the means of those that have had fewer.
/// </summary>
internal sealed class Scoring(Trials trials)
{
    readonly Question question = trials.Setup.Question;
    readonly string[] measures = trials.Setup.Measures;

    // By measure: what to add to a mean over the seeds that the population has had, and how wrong the sum may be.
    readonly double[] luck = new double[trials.Setup.Measures.Length];
    readonly double[] errors = new double[trials.Setup.Measures.Length];

    /// <summary>Whether all runs of a design have given the values that decide.</summary>
    public bool IsSound(DesignPoint design) =>
        trials.RunsOf(design, Stage.Search) is [_, ..] runs
        && runs.All(run => run.Error is null && question.Measures.All(one => !double.IsNaN(run.Values[IndexOf(one)])));

    /// <summary>Learns from one sound design, which has had many runs, how typical the first few are.</summary>
    public void Calibrate(DesignPoint design, int few)
    {
        var runs = trials.RunsOf(design, Stage.Search);
        foreach (var index in question.Measures.Except(question.Costs).Select(IndexOf))
        {
            luck[index] = MeanOf(design, index, runs.Count) - MeanOf(design, index, few);
            var deviation = runs.Select(run => run.Values[index]).StandardDeviation();
            errors[index] = runs.Count < 2 ? 0 : deviation / Math.Sqrt(runs.Count);
        }
    }

    /// <summary>Forgets the calibration, which holds for one number of runs only.</summary>
    public void Reset() => Array.Clear(luck);

    /// <summary>Scores those of the designs that are sound.</summary>
    /// <param name="designs">The designs.</param>
    /// <param name="population">Sound designs that have had the full number of runs.</param>
    /// <param name="full">That number.</param>
    /// <param name="caution">By how many standard errors a design has to meet the limits.</param>
    public List<Score> Of(
        IEnumerable<DesignPoint> designs,
        IReadOnlyList<DesignPoint> population,
        int full,
        double caution
    )
    {
        Dictionary<(int Index, int Count), double> corrections = [];
        return [.. designs.Where(IsSound).Select(ScoreOf)];

        Score ScoreOf(DesignPoint design)
        {
            var slacks = question.Limits.Select(limit => SlackOf(design, limit)).DefaultIfEmpty().ToList();
            var slack = slacks.Min() >= 0 ? slacks.Min() : slacks.Where(one => one < 0).Sum();
            var objective = question.Objective!;
            return new(design, objective.LossOf(EstimateOf(design, IndexOf(objective.Measure))), slack);
        }

        double SlackOf(DesignPoint design, Limit limit)
        {
            var index = IndexOf(limit.Measure);
            return limit.ShareOf(limit.SlackOf(EstimateOf(design, index)) - (caution * errors[index]));
        }

        double EstimateOf(DesignPoint design, int index)
        {
            var count = Math.Min(full, trials.RunsOf(design, Stage.Search).Count);
            if (!corrections.TryGetValue((index, count), out var correction))
            {
                var gaps = population.Select(other => MeanOf(other, index, full) - MeanOf(other, index, count));
                corrections[(index, count)] = correction = gaps.DefaultIfEmpty().Median();
            }
            return MeanOf(design, index, count) + correction + luck[index];
        }
    }

    int IndexOf(string measure) => Array.IndexOf(measures, measure);

    // Summed as differences from the first, so that equal values give exactly that value, however many they are.
    double MeanOf(DesignPoint design, int index, int count)
    {
        var runs = trials.RunsOf(design, Stage.Search);
        var first = runs[0].Values[index];
        return first + runs.Take(count).Average(run => run.Values[index] - first);
    }
}

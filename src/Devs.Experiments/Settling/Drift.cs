using Devs.Experiments.Output;
using Devs.Library;
using MathNet.Numerics.Distributions;

namespace Devs.Experiments.Settling;

/// <summary>Finds a mean that is still moving when the runs end, so that it depends on how long they are.</summary>
internal static class Drift
{
    /// <summary>How many runs of a point are read by <see cref="Quarters"/>.</summary>
    public const int RunsWatched = 30;

    // Both are changes over the second half of a run, as shares of the mean at its end.
    const double NotableChange = 0.05;
    const double PlainChange = 0.25;

    public static string? WarningFor(PointResult point, Setup setup)
    {
        var watched = point.Replications.Where(run => run.RunningMeans is not null).ToList();

        // In a run that goes by dates, means fall whenever a night or a weekend comes.
        var mayFall = setup.Definition.Start is null;
        var drifting = watched
            .SelectMany(run => run.RunningMeans!)
            .Where(mean => mean.Value is { Length: Quarters.Count } && Array.TrueForAll(mean.Value, double.IsFinite))
            .GroupBy(mean => mean.Key, mean => mean.Value)
            .Where(runs => 2 * runs.Count() > watched.Count)
            .Select(runs => new Series(runs.Key, setup.Measures.Contains(runs.Key), [.. runs]))
            .Where(series => (mayFall || series.Direction > 0) && series.Drifts(point.IsExact));
        return drifting.OrderByDescending(series => series.IsMeasure).FirstOrDefault() is { } first
            ? Describe(first, point, setup)
            : null;
    }

    static string Describe(Series series, PointResult point, Setup setup)
    {
        var unit = series.IsMeasure ? setup.Question.UnitOf(series.Name) : null;
        var subject = series.IsMeasure ? $"\"{series.Name}\"" : $"The mean queue of {series.Name}";
        var cause = series.Direction > 0 ? "The model may be overloaded, or need" : "The model may need";
        return $"{subject} drifts at {point.Label}: it is {Show(1)} halfway through the runs, and {Show(3)} at their "
            + $"end. {cause} a longer WarmUp. If the runs are not meant to settle, set IgnoreDrift.";

        string Show(int quarter) => Figures.Of(new(series.MeanAfter(quarter), double.NaN, Count: 1), unit);
    }

    /// <summary>One mean, with its readings in each run.</summary>
    sealed record Series(string Name, bool IsMeasure, double[][] Runs)
    {
        // A queue that empties is no reason to doubt a measure.
        public int Direction => !IsMeasure || MeanAfter(3) > MeanAfter(1) ? 1 : -1;

        public double MeanAfter(int quarter) => Runs.Average(run => run[quarter]);

        public bool Drifts(bool isExact)
        {
            if (!KeepsMoving([.. Enumerable.Range(0, Quarters.Count).Select(MeanAfter)], NotableChange))
                return false;
            if (isExact || Array.TrueForAll(Runs, run => KeepsMoving(run, PlainChange)))
                return true;

            // An experiment makes this test for many points and means, so it is a strict one.
            return MovesAfter(quarter: 0, confidence: 0.995) && MovesAfter(quarter: 1, confidence: 0.975);
        }

        bool KeepsMoving(double[] readings, double least) =>
            readings.Zip(readings.Skip(1)).All(pair => Direction * (pair.Second - pair.First) > 0)
            && Math.Abs(readings[3] - readings[1]) >= least * Math.Abs(readings[3]);

        /// <summary>A paired t-test of the change from the end of a quarter to the end of the run.</summary>
        bool MovesAfter(int quarter, double confidence)
        {
            if (Runs.Length < 2)
                return false;

            var changes = new Tally();
            foreach (var run in Runs)
                changes.Add(Direction * (run[^1] - run[quarter]));
            var t = StudentT.InvCDF(location: 0, scale: 1, freedom: Runs.Length - 1, p: confidence);
            return changes.Mean > t * changes.StandardDeviation / Math.Sqrt(Runs.Length);
        }
    }
}

using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Devs.Experiments.Fitting;

/// <summary>
/// Looks for patterns in the order of values. It uses their ranks, which a few huge values cannot sway. A pattern must be
/// both significant and large enough to matter, since a million values make anything significant.
/// </summary>
internal static class Independence
{
    const double Level = 0.003;
    const double MinCorrelation = 0.05;
    const double MinShareOfVariance = 0.005;
    const double MinRatioOfRates = 1.2;
    const int MaxLag = 10;
    const int MaxStretches = 10;

    const string Lead = "The values are not independent: ";

    /// <summary>The pattern in a sentence, or null if there is none.</summary>
    /// <param name="values">In their order.</param>
    /// <param name="excused">How much of a negative correlation is no pattern.</param>
    public static string? Doubt(double[] values, double excused)
    {
        if (Array.TrueForAll(values, value => value == values[0]))
            return null;
        var moves = values.Skip(1).Zip(values, (next, value) => Math.Sign(next - value));
        if (moves.All(move => move >= 0) || moves.All(move => move <= 0))
        {
            return "The values are in order of size, so their independence cannot be checked. "
                + $"If they are the times of events, {FitText.FitTheGaps}.";
        }

        var middle = (values.Length + 1) / 2.0;
        var ranks = Array.ConvertAll(values.Ranks(), rank => rank - middle);
        return Drift(values, ranks) ?? Correlation(ranks, excused);
    }

    /// <summary>Says so if events come more often at some hours of the day than at others.</summary>
    /// <param name="stamps">In order.</param>
    /// <param name="closesAtNight">Whether only the hours between the earliest and the latest count.</param>
    public static string? DailyCycle(List<DateTime> stamps, bool closesAtNight)
    {
        // In whole days, each hour is watched equally long.
        var days = (stamps[^1] - stamps[0]).Days;
        var counts = new double[24];
        var watched = stamps.TakeWhile(stamp => (stamp - stamps[0]).Days < days).ToList();
        foreach (var stamp in watched)
            counts[stamp.Hour]++;

        var hours = Enumerable.Range(0, 24).ToList();
        if (closesAtNight)
        {
            hours = [.. hours.Where(hour => counts[..hour].Sum() > 0 && counts[(hour + 1)..].Sum() > 0)];

            // A day on which it stays closed must not lower the rates.
            days = Math.Min(days, watched.DistinctBy(stamp => stamp.Date).Count());
        }
        var expected = hours.Select(hour => counts[hour]).DefaultIfEmpty().Average();
        if (hours.Count < 2 || expected < 5)
            return null;

        var (quiet, busy) = (hours.MinBy(hour => counts[hour]), hours.MaxBy(hour => counts[hour]));
        var statistic = hours.Sum(hour => Math.Pow(counts[hour] - expected, 2) / expected);
        if (!IsSignificant(statistic, hours.Count - 1) || counts[busy] < MinRatioOfRates * counts[quiet])
            return null;
        return Lead
            + Invariant(
                $"the events depend on the time of day, with {counts[quiet] / days:0.#} an hour at {quiet:00}:00 "
            )
            + Invariant(
                $"and {counts[busy] / days:0.#} at {busy:00}:00. Take rates by hour from WeeklyPattern.FromArrivals."
            );
    }

    // The Kruskal–Wallis test, on stretches of equal length.
    static string? Drift(double[] values, double[] ranks)
    {
        var length = (int)Math.Ceiling(values.Length / Math.Clamp(values.Length / 10.0, 2, MaxStretches));
        var stretches = ranks.Chunk(length).ToList();
        var share = stretches.Sum(stretch => Math.Pow(stretch.Sum(), 2) / stretch.Length) / Product(ranks, lag: 0);
        if (share < MinShareOfVariance || !IsSignificant(share * (values.Length - 1), stretches.Count - 1))
            return null;

        var means = values.Chunk(length).Select(stretch => stretch.Average()).ToList();
        return Lead
            + $"their level changes. The means of {means.Count} stretches in turn range from "
            + $"{FitText.Figure(means.Min())} to {FitText.Figure(means.Max())}. Fit each period on its own.";
    }

    // The Ljung–Box test.
    static string? Correlation(double[] ranks, double excused)
    {
        var (count, variance) = ((double)ranks.Length, Product(ranks, lag: 0));
        var lags = Enumerable
            .Range(1, Math.Min(MaxLag, ranks.Length / 5))
            .Select(lag => (Lag: lag, R: Product(ranks, lag) / variance))
            .ToList();
        double SizeOf(double r) => r > 0 ? r : Math.Max(0, -r - excused);
        var statistic = count * (count + 2) * lags.Sum(at => Math.Pow(SizeOf(at.R), 2) / (count - at.Lag));
        var (strongest, r) = lags.MaxBy(at => SizeOf(at.R));
        if (SizeOf(r) < MinCorrelation || !IsSignificant(statistic, lags.Count))
            return null;

        var other = strongest == 1 ? "the next" : $"the one {strongest} later";
        return Lead
            + Invariant($"each has a rank correlation of {r:F2} with {other}. ")
            + "Draws from one distribution lose that, and may give other waits.";
    }

    static double Product(double[] ranks, int lag)
    {
        var sum = 0.0;
        for (var index = lag; index < ranks.Length; index++)
            sum += ranks[index] * ranks[index - lag];
        return sum;
    }

    static bool IsSignificant(double chiSquared, int freedom) =>
        SpecialFunctions.GammaUpperRegularized(freedom / 2.0, chiSquared / 2) < Level;
}

using Devs.Inspection;

namespace Devs.Tracing.Results;

/// <summary>What a gauge has read over a run, in memory that does not grow with its length.</summary>
internal sealed class GaugeHistory
{
    readonly ResultGauge gauge;
    readonly Buckets sums;
    readonly Buckets weights;
    readonly Buckets? peaks;

    // A level has had its value since this time. For observations, the value is their sum.
    double value;
    double since;
    long count;

    public GaugeHistory(ResultGauge gauge, double origin, double now)
    {
        this.gauge = gauge;
        sums = new(origin, Buckets.Sum);
        weights = new(origin, Buckets.Sum);
        peaks = gauge.Count is null ? new(origin, Math.Max) : null;
        since = now;
        (count, value) = Read();
    }

    public void Update(double now)
    {
        var (newCount, newValue) = Read();
        if (newCount == count && newValue.Equals(value))
            return;

        if (peaks is not null)
            HoldUntil(now);
        else if (newCount > count)
            Observe(now, newCount - count, newValue - value);
        else if (newCount > 0)
            Observe(now, newCount, newValue); // It was reset, so all that it has is new.
        (count, value) = (newCount, newValue);
    }

    /// <param name="end">The last time to cover.</param>
    /// <param name="final">The gauge as it is described at the end.</param>
    public ResultSeries Finish(double end, ResultGauge final)
    {
        Update(end);
        if (peaks is not null)
            HoldUntil(end);

        var isUtilization = final.Servers > 0;
        var whole = isUtilization ? final.Servers!.Value : 1;
        var totals = weights.UpTo(end);
        return new(isUtilization ? "Utilization" : final.Name, isUtilization ? FigureKind.Share : final.Kind)
        {
            Means = [.. sums.UpTo(end).Zip(totals, (sum, weight) => sum / weight / whole)],
            Weights = totals,
            Peaks = [.. (peaks?.UpTo(end) ?? []).Select(peak => peak / whole)],
            Width = weights.Width,
        };
    }

    (long Count, double Value) Read()
    {
        try
        {
            if (gauge.Count is null)
                return (0, gauge.Read());
            var observations = gauge.Count();
            return (observations, observations == 0 ? 0 : observations * gauge.Read());
        }
        catch (Exception)
        {
            // Being watched must not make a run fail, so the chart gets a gap.
            return (count, double.NaN);
        }
    }

    void Observe(double now, long observations, double sum)
    {
        // The sum is a difference of two totals, so observations of 0 can leave a trace of rounding.
        sums.Add(now, Math.Abs(sum) < 1e-14 * Math.Abs(value) ? 0 : sum);
        weights.Add(now, observations);
    }

    void HoldUntil(double now)
    {
        if (now > since && double.IsFinite(value))
        {
            sums.Spread(since, now, value);
            weights.Spread(since, now);
            peaks!.Hold(since, Math.BitDecrement(now), value);
        }

        since = now;
    }
}

using Devs.Experiments.Deciding;
using Devs.Experiments.Output;
using Devs.Numerics;

namespace Devs.Experiments.Page.Charts;

/// <summary>A scale from one round number to another.</summary>
internal sealed class Axis
{
    const int MaxSteps = 6;

    // What fits across a phone.
    const int MaxCharacters = 40;

    // An overloaded queue's wait can be thousands of times its limit, and would flatten all that matters.
    const int LimitsShown = 4;

    static readonly int[] RoundFactors = [1, 2, 5, 10, 20, 50];

    readonly double low;
    readonly double high;

    /// <param name="name">What it measures.</param>
    /// <param name="unit">The unit of that.</param>
    /// <param name="values">The values that it must hold.</param>
    /// <param name="isUpright">Whether its labels lie one above another, where their length does not matter.</param>
    public Axis(string name, string? unit, IEnumerable<double> values, bool isUpright = false)
    {
        Title = Figures.Heading(name, unit);

        // The ends and their distance have to stay finite.
        var held = values
            .Where(double.IsFinite)
            .Select(one => Math.Clamp(one, -1e300, 1e300))
            .DefaultIfEmpty()
            .ToList();
        var (min, max) = (held.Min(), held.Max());
        var spread = Math.Max(max - min, max == 0 && min == 0 ? 1 : Math.Max(1e-300, 1e-6 * Math.Abs(max)));
        var power = PortableMath.Pow(10, Math.Floor(PortableMath.Log10(spread / MaxSteps)));
        if (unit != Figures.Percent && held.TrueForAll(double.IsInteger))
            power = Math.Max(1, power);

        foreach (var step in RoundFactors.Select(factor => factor * power))
        {
            var first = Math.Floor((min / step) + 1e-9);
            var count = (int)Math.Max(1, Math.Ceiling((max / step) - 1e-9) - first);
            var ticks = Enumerable.Range(0, count + 1).Select(index => (first + index) * step);
            Ticks = [.. ticks.Select(tick => (tick, Figures.Bare(tick, unit)))];
            var hasRoom = isUpright || count <= 2 || Ticks.Count * (LabelLength + 1) <= MaxCharacters;
            if (count <= MaxSteps && hasRoom)
                break;
        }
        (low, high) = (Ticks[0].Value, Ticks[^1].Value);
    }

    public string Title { get; }

    public IReadOnlyList<(double Value, string Label)> Ticks { get; } = [];

    /// <summary>The characters of the longest label.</summary>
    public int LabelLength => Ticks.Max(tick => tick.Label.Length);

    /// <summary>An axis for the intervals of a measure, its limits and some other values of it.</summary>
    public static Axis Of(string measure, Designs designs, IEnumerable<double> others, bool isUpright)
    {
        var unit = designs.Question.UnitOf(measure);
        var limits = designs.Question.LimitsOn(measure).ToList();
        var estimates = designs.All.Select(design => design[measure]).ToList();
        List<double> seen = [.. estimates.Select(one => one.Mean).Concat(others).Where(double.IsFinite)];

        // An interval may reach below 0 or above 100%, where the measure never is.
        var floor = seen.TrueForAll(value => value >= 0) ? 0 : double.MinValue;
        var ceiling = unit == Figures.Percent && seen.TrueForAll(value => value <= 1) ? 1 : double.MaxValue;
        ceiling = Math.Min(ceiling, CeilingFor(limits, estimates, seen));

        var ends = estimates.SelectMany(one => new[] { one.Low, one.High }).Where(double.IsFinite);
        var values = seen.Concat(ends).Select(value => Math.Clamp(value, floor, ceiling));
        return new(measure, unit, values.Concat(limits.Select(limit => limit.Bound)), isUpright);
    }

    /// <summary>Where a value lies, from 0 at one end to 1 at the other, or as far as it may lie beyond.</summary>
    public double ShareOf(double value, double most = 1) => Math.Clamp((value - low) / (high - low), 0, most);

    public bool IsBeyond(double value) => value > high + (1e-6 * (high - low));

    static double CeilingFor(List<Limit> limits, List<Estimate> estimates, List<double> seen)
    {
        if (limits is not [{ IsUpper: true, Bound: > 0 } limit])
            return double.MaxValue;
        var ceiling = LimitsShown * limit.Bound;
        var isWorthCutting = seen.Exists(value => value > 5 * ceiling) && estimates.Exists(one => one.Mean < ceiling);
        return isWorthCutting ? ceiling : double.MaxValue;
    }
}

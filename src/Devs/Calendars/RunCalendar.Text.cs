using System.Globalization;

namespace Devs;

// Times and durations for people, the same in every culture.
public sealed partial class RunCalendar
{
    /// <summary>
    /// A time for people: <c>Tue 2027-03-23 22:39:48</c>, or <c>2799.796 min</c> without a start. In the hour that
    /// the end of summer time repeats, the offset follows.
    /// </summary>
    public string Format(double time)
    {
        if (clock is null || !HasDate(clock, time))
            return WithUnit(time, decimals: 3);

        // A model in seconds or less cares for parts of a second.
        var step = Unit >= Minutes.Unit ? TimeSpan.TicksPerSecond : Math.Max(1, Unit.Ticks / 1000);
        var date = clock.After(new((ToTimeSpan(time).Ticks + (step / 2)) / step * step));
        var text = date.ToString("ddd yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
        return clock.MomentsOf(date.DateTime).Count > 1 ? Invariant($"{text} {date:zzz}") : text;
    }

    /// <summary>A duration for people, in the model's unit and to four digits, such as <c>12.35 min</c>.</summary>
    public string FormatDuration(double duration)
    {
        var decimals = 0;
        for (var shown = Math.Abs(duration); shown is > 0 and < 1000 && decimals < 15; shown *= 10)
            decimals++;
        return WithUnit(duration, decimals);
    }

    /// <summary>Such as <c>minutes from Mon 2027-03-22 00:00:00, Europe/Berlin</c>.</summary>
    public override string ToString() => clock is null ? UnitName : $"{UnitName} from {Format(0)}, {clock.Name}";

    string WithUnit(double number, int decimals) =>
        double.IsPositiveInfinity(number)
            ? "Inf"
            : $"{number.ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture)} {UnitSymbol}";
}

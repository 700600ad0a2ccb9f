using Devs.Calendars;

namespace Devs;

/// <summary>
/// What a run's times mean: their unit and, if it has one, the date and time zone of time 0. Begin with a unit, as in
/// <c>RunCalendar.Minutes.StartingAt(new DateTime(2027, 3, 22), "Europe/Berlin")</c>.
/// </summary>
/// <remarks>
/// A run counts elapsed time, so the day on which summer time begins is 23 hours long. A calendar copies the changes
/// of its zone's clocks for 100 years, so that a trace or a checkpoint means the same on every machine. It gives
/// no later dates, unless the clocks never change.
/// </remarks>
public sealed partial class RunCalendar : IEquatable<RunCalendar>
{
    readonly ZoneClock? clock;

    RunCalendar(TimeSpan unit, string name, string symbol, ZoneClock? clock = null)
    {
        Unit = unit;
        UnitName = name;
        UnitSymbol = symbol;
        this.clock = clock;
    }

    /// <summary>A unit of time is a microsecond.</summary>
    public static RunCalendar Microseconds { get; } = new(TimeSpan.FromMicroseconds(1), "microseconds", "µs");

    /// <summary>A unit of time is a millisecond.</summary>
    public static RunCalendar Milliseconds { get; } = new(TimeSpan.FromMilliseconds(1), "milliseconds", "ms");

    /// <summary>A unit of time is a second.</summary>
    public static RunCalendar Seconds { get; } = new(TimeSpan.FromSeconds(1), "seconds", "s");

    /// <summary>A unit of time is a minute.</summary>
    public static RunCalendar Minutes { get; } = new(TimeSpan.FromMinutes(1), "minutes", "min");

    /// <summary>A unit of time is an hour.</summary>
    public static RunCalendar Hours { get; } = new(TimeSpan.FromHours(1), "hours", "h");

    /// <summary>A unit of time is 24 hours.</summary>
    public static RunCalendar Days { get; } = new(TimeSpan.FromDays(1), "days", "d");

    /// <summary>A calendar without a start for each unit, from the shortest to the longest.</summary>
    public static IReadOnlyList<RunCalendar> Units { get; } =
    [Microseconds, Milliseconds, Seconds, Minutes, Hours, Days];

    /// <summary>How long one unit of the model's time is.</summary>
    public TimeSpan Unit { get; }

    /// <summary>Such as <c>minutes</c>.</summary>
    public string UnitName { get; }

    /// <summary>Such as <c>min</c>.</summary>
    public string UnitSymbol { get; }

    /// <summary>The date of time 0, or null if the calendar has only a unit.</summary>
    public DateTimeOffset? Start => clock?.Start;

    /// <summary>The name of the time zone, or null if the calendar has only a unit.</summary>
    public string? TimeZone => clock?.Name;

    /// <summary>The moments after the start at which the clocks are changed, each with its new offset.</summary>
    public IReadOnlyList<DateTimeOffset> ClockChanges => clock?.Changes ?? [];

    ZoneClock Clock =>
        clock
        ?? throw new InvalidOperationException(
            $"The calendar has a unit but no start date. Give it one with {nameof(StartingAt)}."
        );

    /// <summary>A calendar with this unit that starts at a date in UTC, which has no summer time.</summary>
    public RunCalendar StartingAt(DateTime start) => StartingAt(start, TimeZoneInfo.Utc);

    /// <summary>A calendar with this unit that starts when the clocks of a time zone show a date.</summary>
    /// <param name="start">The local date and time.</param>
    /// <param name="timeZone">Such as <c>Europe/Berlin</c> or <c>W. Europe Standard Time</c>.</param>
    /// <exception cref="ArgumentException">The zone is unknown, or summer time skips or repeats the start.</exception>
    public RunCalendar StartingAt(DateTime start, string timeZone) => StartingAt(start, ZoneClock.Find(timeZone));

    /// <summary>A calendar with this unit that starts when the clocks of a time zone show a date.</summary>
    /// <exception cref="ArgumentException">Summer time skips or repeats the start.</exception>
    public RunCalendar StartingAt(DateTime start, TimeZoneInfo timeZone)
    {
        ArgumentNullException.ThrowIfNull(timeZone);
        return new(Unit, UnitName, UnitSymbol, ZoneClock.Of(timeZone, start));
    }

    /// <summary>A calendar with this unit whose clock changes are given, as a file has stored them.</summary>
    /// <exception cref="ArgumentException">The changes are not in order after the start.</exception>
    public RunCalendar StartingAt(DateTimeOffset start, string timeZone, IEnumerable<DateTimeOffset> clockChanges)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(timeZone);
        ArgumentNullException.ThrowIfNull(clockChanges);
        return new(Unit, UnitName, UnitSymbol, new(timeZone, start, [.. clockChanges]));
    }

    /// <summary>A duration in the model's unit.</summary>
    public double ToUnits(TimeSpan duration) => (double)duration.Ticks / Unit.Ticks;

    /// <summary>A duration of the model as a <see cref="TimeSpan"/>.</summary>
    /// <exception cref="OverflowException">It is infinite, or too long for one.</exception>
    public TimeSpan ToTimeSpan(double duration) => Unit * duration;

    /// <summary>The date at a time of the run, as the zone's clocks show it.</summary>
    /// <exception cref="InvalidOperationException">The calendar has no start.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative, or beyond the known dates.</exception>
    public DateTimeOffset DateOf(double time) =>
        HasDate(Clock, time)
            ? Clock.After(ToTimeSpan(time))
            : throw new ArgumentOutOfRangeException(
                nameof(time),
                time,
                $"It has no date. {(time < 0 ? "Dates begin at time 0." : Clock.Limit)}"
            );

    /// <summary>The time of the run at a moment. It is negative before the start.</summary>
    /// <exception cref="InvalidOperationException">The calendar has no start.</exception>
    public double TimeOf(DateTimeOffset moment) => ToUnits(moment - Clock.Start);

    /// <summary>
    /// The time of the run at which the zone's clocks show a date. One of <see cref="DateTimeKind.Utc"/> is in UTC.
    /// </summary>
    /// <exception cref="InvalidOperationException">The calendar has no start.</exception>
    /// <exception cref="ArgumentException">It is before the start, or summer time skips or repeats it.</exception>
    public double TimeOf(DateTime date)
    {
        var time = TimeOf(Clock.OnlyMomentOf(date));
        return time >= 0
            ? time
            : throw new ArgumentException($"{ZoneClock.Text(date)} is before the run starts, on {Format(0)}.");
    }

    /// <summary>
    /// The first time at which the zone's clocks show a date or a later one, as an alarm clock would ring. So a time
    /// that summer time skips or repeats has an answer too, and a date before the start gives 0.
    /// </summary>
    /// <exception cref="InvalidOperationException">The calendar has no start.</exception>
    public double FirstTimeAt(DateTime date) => Math.Max(0, TimeOf(Clock.FirstMomentAt(date)));

    /// <summary>Whether another calendar gives every time the same meaning. Zones may have different names.</summary>
    public bool Equals(RunCalendar? other) =>
        other is not null && Unit == other.Unit && (clock?.Agrees(other.clock) ?? other.clock is null);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as RunCalendar);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Unit, Start);

    bool HasDate(ZoneClock zone, double time) => time >= 0 && time <= ToUnits(zone.Latest - zone.Start.UtcDateTime);
}

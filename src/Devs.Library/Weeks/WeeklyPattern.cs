using Devs.Library.Weeks;

namespace Devs.Library;

/// <summary>
/// An amount by weekday and hour, with holidays: the staff of a roster, or the arrivals in an hour. It follows the
/// local clock of a run's calendar. It never changes, so each method returns a new pattern.
/// </summary>
/// <remarks>
/// Periods that overlap add up, and outside all of them the amount is 0. A period belongs to the day on which it
/// begins. A time that summer time skips or repeats counts when the clocks first reach it.
/// </remarks>
[State]
public sealed partial class WeeklyPattern
{
    readonly Period[] periods;
    readonly int[] holidays;

    [Transient]
    DayProfiles? profiles;

    /// <summary>A pattern that is 0 all week.</summary>
    public WeeklyPattern()
        : this([], [], []) { }

    WeeklyPattern(Period[] periods, int[] holidays, string[] files)
    {
        this.periods = periods;
        this.holidays = holidays;
        Files = files;
    }

    /// <summary>The files that it was read from. It is null in a pattern that a checkpoint has created.</summary>
    [Transient]
    internal string[]? Files { get; }

    internal IReadOnlyList<Period> Periods => periods;

    internal DayProfiles Profiles => profiles ??= new(periods, holidays);

    /// <summary>Adds an amount for part of some days.</summary>
    /// <param name="days">The days on which it begins.</param>
    /// <param name="from">The hour at which it begins, such as 8.5 for half past eight.</param>
    /// <param name="to">The hour at which it ends, up to 24. Unless it is later, it is on the next day.</param>
    /// <param name="amount">The servers, or the arrivals in an hour.</param>
    public WeeklyPattern Add(Weekdays days, double from, double to, double amount) =>
        days is > Weekdays.None and <= Weekdays.EveryDay
            ? Add(days, dayNumber: 0, from, to, amount)
            : throw new ArgumentOutOfRangeException(nameof(days), days, "It must name at least one day.");

    /// <summary>Adds an amount for part of one date, which then has none of its weekday's periods.</summary>
    /// <param name="date">The date on which it begins.</param>
    /// <param name="from">The hour at which it begins.</param>
    /// <param name="to">The hour at which it ends, up to 24. Unless it is later, it is on the next day.</param>
    /// <param name="amount">The servers, or the arrivals in an hour.</param>
    public WeeklyPattern Add(DateOnly date, double from, double to, double amount) =>
        Add(Weekdays.None, date.DayNumber, from, to, amount);

    /// <summary>Makes dates holidays. They have only the periods of <see cref="Weekdays.Holiday"/>, if any.</summary>
    public WeeklyPattern WithHolidays(params IEnumerable<DateOnly> dates)
    {
        ArgumentNullException.ThrowIfNull(dates);
        return new(periods, [.. holidays.Union(dates.Select(date => date.DayNumber)).Order()], Files ?? []);
    }

    /// <summary>The amount when the local clock shows a date.</summary>
    public double At(DateTime date) => StepAt(date).Amount;

    /// <summary>The amount at a time of a run, and the time at which it next changes, which may be infinity.</summary>
    /// <exception cref="InvalidOperationException">The calendar has no start.</exception>
    public (double Amount, double Until) At(double time, RunCalendar calendar)
    {
        ArgumentNullException.ThrowIfNull(calendar);

        // The time decides, and not its rounded date, so the search begins a little early.
        var date = calendar.DateOf(time).DateTime.AddSeconds(-1);
        while (true)
        {
            var amount = At(date);
            if (NextChange(date, amount) is not { } change)
                return (amount, double.PositiveInfinity);

            var until = calendar.FirstTimeAt(change);
            if (until > time)
                return (amount, until);
            date = change;
        }
    }

    /// <summary>How many periods and holidays it has.</summary>
    public override string ToString() => Invariant($"{periods.Length} periods, {holidays.Length} holidays");

    static TimeSpan TimeOfDay(double hour) => TimeSpan.FromSeconds((long)Math.Round(hour * 3600));

    WeeklyPattern Add(Weekdays days, int dayNumber, double from, double to, double amount)
    {
        if (from is not (>= 0 and < 24))
            throw new ArgumentOutOfRangeException(nameof(from), from, "It must be an hour from 0 to less than 24.");
        if (to is not (>= 0 and <= 24))
            throw new ArgumentOutOfRangeException(nameof(to), to, "It must be an hour from 0 to 24.");

        Require.NotNegative(amount);
        Require.Finite(amount);
        var period = Period.Of(days, dayNumber, TimeOfDay(from), TimeOfDay(to), amount);
        return new([.. periods, period], holidays, Files ?? []);
    }

    (double Amount, DateTime End) StepAt(DateTime date)
    {
        var steps = Profiles.Of(DateOnly.FromDateTime(date).DayNumber);
        var next = 1;
        while (next < steps.Length && steps[next].From <= date.TimeOfDay)
            next++;
        return (steps[next - 1].Amount, date.Date + (next < steps.Length ? steps[next].From : Period.Day));
    }

    DateTime? NextChange(DateTime date, double amount)
    {
        // Once a whole ordinary week has passed without a change, none will come.
        var lastToTry = Math.Max(DateOnly.FromDateTime(date).DayNumber, Profiles.LastSpecialDay) + 9;
        lastToTry = Math.Min(lastToTry, DateOnly.MaxValue.DayNumber - 7);
        while (DateOnly.FromDateTime(date).DayNumber <= lastToTry)
        {
            var step = StepAt(date);
            if (step.Amount != amount)
                return date;
            date = step.End;
        }
        return null;
    }
}

namespace Devs.Library.Weeks;

/// <summary>An amount that holds for part of a day by the local clock. It may run on into the next day.</summary>
/// <param name="Days">The kinds of day on which it begins, or none if it has a date.</param>
/// <param name="DayNumber">Its date, as a <see cref="DateOnly.DayNumber"/>, if it has no kinds of day.</param>
/// <param name="From">When it begins, since midnight.</param>
/// <param name="To">When it ends, since the same midnight.</param>
/// <param name="Amount">What it adds.</param>
[State]
internal readonly partial record struct Period(Weekdays Days, int DayNumber, TimeSpan From, TimeSpan To, double Amount)
{
    public static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public bool HasDate => Days == Weekdays.None;

    /// <summary>A period that ends on the next day, unless its end is later than its start.</summary>
    public static Period Of(Weekdays days, int dayNumber, TimeSpan from, TimeSpan to, double amount) =>
        new(days, dayNumber, from, to > from ? to : to + Day, amount);

    public static Weekdays WeekdayOf(int dayNumber) => (Weekdays)(1 << (dayNumber % 7));

    public override string ToString()
    {
        var days = HasDate ? Invariant($"{DateOnly.FromDayNumber(DayNumber):yyyy-MM-dd}") : $"{Days}";
        return Invariant($@"{days} from {From:hh\:mm}");
    }
}

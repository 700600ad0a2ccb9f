namespace Devs.Library;

/// <summary>Kinds of day. Join them with <c>|</c>.</summary>
[Flags]
public enum Weekdays
{
    /// <summary>No day.</summary>
    None = 0,

    /// <summary>A Monday that is no holiday.</summary>
    Monday = 1,

    /// <summary>A Tuesday that is no holiday.</summary>
    Tuesday = 2,

    /// <summary>A Wednesday that is no holiday.</summary>
    Wednesday = 4,

    /// <summary>A Thursday that is no holiday.</summary>
    Thursday = 8,

    /// <summary>A Friday that is no holiday.</summary>
    Friday = 16,

    /// <summary>A Saturday that is no holiday.</summary>
    Saturday = 32,

    /// <summary>A Sunday that is no holiday.</summary>
    Sunday = 64,

    /// <summary>One of the dates given to <see cref="WeeklyPattern.WithHolidays"/>.</summary>
    Holiday = 128,

    /// <summary>The five working days.</summary>
    MondayToFriday = Monday | Tuesday | Wednesday | Thursday | Friday,

    /// <summary>Saturday and Sunday.</summary>
    Weekend = Saturday | Sunday,

    /// <summary>All seven days, and the holidays.</summary>
    EveryDay = MondayToFriday | Weekend | Holiday,
}

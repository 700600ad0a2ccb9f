using System.Globalization;

namespace Devs.Library.Tests.Calendars;

/// <summary>
/// In 2027, Berlin's clocks go from 02:00 to 03:00 on Sunday 28 March, and from 03:00 to 02:00 on Sunday 31 October.
/// </summary>
static class Berlin
{
    public const string Zone = "Europe/Berlin";

    /// <summary>Hours from Monday 22 March.</summary>
    public static RunCalendar Spring { get; } = RunCalendar.Hours.StartingAt(Date("2027-03-22"), Zone);

    /// <summary>Hours from Monday 25 October.</summary>
    public static RunCalendar Autumn { get; } = RunCalendar.Hours.StartingAt(Date("2027-10-25"), Zone);

    public static DateTime Date(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);
}

using System.Text.RegularExpressions;

namespace Devs.Library.Weeks;

/// <summary>Reads days as people write them in English: <c>Mon</c>, <c>Mon-Fri</c>, <c>Sat, Sun</c>.</summary>
internal static partial class DayNames
{
    public const string Examples = "Mon, Mon-Fri, weekend, daily or holiday";

    /// <returns>The days, or null if the text is something else.</returns>
    public static Weekdays? Read(string text)
    {
        var days = Weekdays.None;
        foreach (var item in Comma().Split(text.Trim()))
        {
            if ((GroupOf(item) ?? RangeOf(item)) is not { } more)
                return null;
            days |= more;
        }
        return days;
    }

    static Weekdays? GroupOf(string name) =>
        name.ToUpperInvariant() switch
        {
            "WEEKDAY" or "WEEKDAYS" => Weekdays.MondayToFriday,
            "WEEKEND" or "WEEKENDS" => Weekdays.Weekend,
            "DAILY" or "EVERY DAY" or "ALL" => Weekdays.EveryDay,
            "HOLIDAY" or "HOLIDAYS" => Weekdays.Holiday,
            _ => null,
        };

    static Weekdays? RangeOf(string text)
    {
        var ends = Array.ConvertAll(PatternFile.EndsOf(text), IndexOf);
        if (ends.Length > 2 || ends.Contains(-1))
            return null;

        var days = Period.WeekdayOf(ends[0]);
        for (var day = ends[0]; day % 7 != ends[^1]; day++)
            days |= Period.WeekdayOf(day + 1);
        return days;
    }

    static int IndexOf(string name)
    {
        // As in Mon., Weds and Mondays.
        name = name.TrimEnd('.').TrimEnd('s', 'S');
        for (var day = 0; day < 7 && name.Length >= 2; day++)
        {
            if ($"{Period.WeekdayOf(day)}".StartsWith(name, StringComparison.OrdinalIgnoreCase))
                return day;
        }
        return -1;
    }

    [GeneratedRegex(@"\s*(?:[,;/&+]|\sand\s)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Comma();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Devs.Csv;

/// <summary>Reads times of day, and durations that are written like them.</summary>
internal static partial class ClockText
{
    /// <summary>The time since midnight of <c>8:15</c>, <c>08:15:30.5</c> or <c>8 PM</c>, up to 24:00. Else null.</summary>
    public static TimeSpan? TimeOfDay(string text)
    {
        var match = Clock().Match(text);
        var half = match.Groups["half"];
        if (!match.Groups["minutes"].Success && !half.Success)
            return null;

        var time = Sum(match);
        if (!half.Success)
            return time <= TimeSpan.FromDays(1) ? time : null;
        if (time.TotalHours is < 1 or >= 13)
            return null;

        var halfDay = TimeSpan.FromHours(12);
        var sinceTwelve = time.Hours == 12 ? time - halfDay : time;
        return half.Value is "p" or "P" ? sinceTwelve + halfDay : sinceTwelve;
    }

    /// <summary>The duration in a cell such as <c>0:05:30</c>, or null if it holds something else.</summary>
    /// <param name="row">The row.</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="unit">What the header has in brackets.</param>
    /// <exception cref="FormatException">It has two parts, and the header does not say which.</exception>
    public static TimeSpan? DurationIn(Row row, int column, string? unit)
    {
        var match = Clock().Match(row[column]);
        if (!match.Groups["minutes"].Success || match.Groups["half"].Success)
            return null;
        if (match.Groups["seconds"].Success)
            return Sum(match);

        return unit?.ToUpperInvariant() switch
        {
            "H:MM" or "HH:MM" => Sum(match),
            "M:SS" or "MM:SS" => Sum(match) / 60,
            _ => throw new FormatException(
                $"{row.Quote(column)} can be hours and minutes, or minutes and seconds; "
                    + "add (h:mm) or (m:ss) to the column's header"
            ),
        };
    }

    static TimeSpan Sum(Match match)
    {
        var wholeMinutes = (PartOf(match, "hours") * 60) + PartOf(match, "minutes");
        return new((long)(((wholeMinutes * 60) + PartOf(match, "seconds")) * TimeSpan.TicksPerSecond));
    }

    static decimal PartOf(Match match, string name) =>
        match.Groups[name] is { Success: true } part
            ? decimal.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex(
        @"^(?<hours>[0-9]{1,6})(:(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9]([.,][0-9]{1,12})?))?)?(\s*(?<half>[ap])\.?\s?m\.?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Devs.Csv;

/// <summary>
/// Reads the dates of a column. A date such as 01/02/2027 can mean two things. The column's other dates settle which,
/// and if they do not, it is refused.
/// </summary>
internal sealed partial class DateColumn
{
    public const string DayFirst = "dmy";
    public const string MonthFirst = "mdy";
    public const string YearFirst = "ymd";

    static readonly string[] WordedFormats = ["d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "d MMM yy"];

    readonly int column;
    readonly string remedy;
    readonly List<string> orders = [DayFirst, MonthFirst, YearFirst];
    readonly string? conflict;

    /// <param name="rows">The rows below the header.</param>
    /// <param name="column">The column.</param>
    /// <param name="order">The order of the parts, if the user has given it.</param>
    /// <param name="option">How the user can give it, if at all.</param>
    public DateColumn(List<Row> rows, int column, string? order = null, string? option = null)
    {
        this.column = column;
        remedy = option is null ? "write it year first" : $"write it year first, or set {option}";
        if (order is not null)
            orders = [order];
        else
            conflict = Narrow(rows);
        conflict ??= FindHalfConverted(rows);
    }

    /// <summary>Whether a cell has the form of a date, with or without a time of day.</summary>
    public static bool LooksLikeDate(string text) =>
        Split(text).Day is var day && (PartsOf(day) is not null || WordedDate(day) is not null);

    /// <summary>The time of a run at a cell's date.</summary>
    /// <param name="date">The date.</param>
    /// <param name="calendar">The run's calendar, which has a start.</param>
    /// <param name="cell">How an error names the cell.</param>
    /// <param name="remedy">What else the user can do about an error.</param>
    /// <exception cref="FormatException">It is before the start, or summer time skips or repeats it.</exception>
    public static double TimeOf(DateTime date, RunCalendar calendar, string cell, string remedy = "")
    {
        try
        {
            return calendar.TimeOf(date);
        }
        catch (ArgumentException unclear)
        {
            throw new FormatException($"{cell} cannot be placed in the run. {unclear.Message}{remedy}", unclear);
        }
    }

    /// <summary>The date in a row. One that has an offset comes back in UTC, and is of that kind.</summary>
    /// <exception cref="FormatException">It is no date, or can be more than one.</exception>
    public DateTime DateIn(Row row)
    {
        if (conflict is not null)
            throw new FormatException(conflict);

        var (day, time, offset) = Split(row[column]);
        var midnight = PartsOf(day) is { } parts ? OnlyReading(parts, row) : WordedDate(day);
        var sinceMidnight = time is null ? TimeSpan.Zero : ClockText.TimeOfDay(time);
        if (midnight + sinceMidnight is not { } date)
            throw new FormatException($"{row.Quote(column)} is not a date, such as 2027-03-22 08:15");
        return offset is { } ahead ? DateTime.SpecifyKind(date - ahead, DateTimeKind.Utc) : date;
    }

    static (string Day, string? Time, TimeSpan? Offset) Split(string text)
    {
        var match = TimeAtEnd().Match(text);
        if (!match.Success)
            return (text, null, null);

        TimeSpan? offset = match.Groups["utc"].Success ? TimeSpan.Zero : null;
        if (match.Groups["sign"] is { Success: true } sign)
        {
            var minutes = match.Groups["minutes"].Success ? Whole(match.Groups["minutes"].Value) : 0;
            var length = new TimeSpan(Whole(match.Groups["hours"].Value), minutes, 0);
            offset = sign.Value == "+" ? length : -length;
        }
        return (text[..match.Index].TrimEnd(',', ' '), match.Groups["time"].Value, offset);
    }

    static Parts? PartsOf(string day)
    {
        var groups = NumericDate().Match(day).Groups;
        return groups[0].Success
            ? new(groups["a"].Value, groups["b"].Value, groups["c"].Value, day.Contains('.'))
            : null;
    }

    static DateTime? WordedDate(string day)
    {
        var words = Punctuation().Replace(Weekday().Replace(day, ""), " ").Trim();
        return DateTime.TryParseExact(words, WordedFormats, CultureInfo.InvariantCulture, default, out var date)
            ? date
            : null;
    }

    static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>Keeps the orders that fit every date of the column.</summary>
    /// <returns>Why none does, or null.</returns>
    string? Narrow(List<Row> rows)
    {
        Row witness = default;
        foreach (var row in rows)
        {
            // A date that begins with its full year is clear, and a wrong one is refused when it is read.
            if (YearInFront().IsMatch(row[column]) || PartsOf(Split(row[column]).Day) is not { } parts)
                continue;
            if (!parts.IsDateInAnyOrder)
                continue;

            var dropped = orders.RemoveAll(order => parts.Read(order) is null);
            if (orders.Count == 0)
                return $"{witness.Quote(column)} and {row.Quote(column)} have day and month in different orders; "
                    + "write the dates year first";
            if (dropped > 0)
                witness = row;
        }
        return null;
    }

    // Where Excel expects the other order, it swaps day and month if it can, and leaves the other dates as text.
    string? FindHalfConverted(List<Row> rows)
    {
        var text = rows.Find(row =>
            row.Typed is not null
            && !row.IsTyped(column)
            && PartsOf(Split(row[column]).Day) is { HasFullYearInFront: false }
        );
        if (text.Cells is null)
            return null;

        var converted = rows.Where(row => row.IsTyped(column))
            .Select(row => PartsOf(Split(row[column]).Day)?.Read(YearFirst))
            .OfType<DateTime>()
            .ToList();
        if (converted.Exists(date => date.Day > 12) || converted.TrueForAll(date => date.Day == date.Month))
            return null;
        return $"{text.Quote(column)} is text, while the column's dates up to the 12th are not, so Excel may have "
            + "swapped their days and months; read the file that the workbook was made from";
    }

    DateTime? OnlyReading(Parts parts, Row row)
    {
        if (parts.HasFullYearInFront)
            return parts.Read(YearFirst);

        // Those who write dates with dots put the day first.
        if (parts.HasDots && orders.Contains(DayFirst))
            return parts.Read(DayFirst);

        var readings = orders.Select(parts.Read).OfType<DateTime>().Distinct().ToList();
        if (readings.Count > 1)
        {
            var meanings = string.Join(" or ", readings.Select(date => Invariant($"{date:yyyy-MM-dd}")));
            throw new FormatException($"{row.Quote(column)} can mean {meanings}; {remedy}");
        }
        return readings.Count == 1 ? readings[0] : null;
    }

    [GeneratedRegex(
        @"(\s|(?<=[0-9])T)(?<time>[0-9]{1,2}(:[0-9:.,]+(\s*[ap]\.?\s?m\.?)?|\s*[ap]\.?\s?m\.?))\s*(?<utc>Z|UTC|GMT)?((?<sign>[-+\u2212])(?<hours>0?[0-9]|1[0-4])(:?(?<minutes>[0-5][0-9]))?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex TimeAtEnd();

    [GeneratedRegex(
        @"^([a-z]{2,9}[.,]*\s)?(?<a>[0-9]{1,4})(?<mark>[-/.])\s?(?<b>[0-9]{1,2})\k<mark>\s?(?<c>[0-9]{1,4})\.?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumericDate();

    [GeneratedRegex("^[0-9]{4}")]
    private static partial Regex YearInFront();

    [GeneratedRegex(@"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*", RegexOptions.IgnoreCase)]
    private static partial Regex Weekday();

    [GeneratedRegex(@"((?<=[0-9])(st|nd|rd|th)|[-/.,\s])+", RegexOptions.IgnoreCase)]
    private static partial Regex Punctuation();

    /// <summary>The three numbers of a date, as they are written.</summary>
    readonly record struct Parts(string First, string Second, string Third, bool HasDots)
    {
        public bool HasFullYearInFront => First.Length == 4;

        public bool IsDateInAnyOrder => (Read(DayFirst) ?? Read(MonthFirst) ?? Read(YearFirst)) is not null;

        public DateTime? Read(string order) =>
            order switch
            {
                DayFirst => DateOf(Third, Second, First),
                MonthFirst => DateOf(Third, First, Second),
                _ => DateOf(First, Second, Third),
            };

        static DateTime? DateOf(string yearDigits, string monthDigits, string dayDigits)
        {
            if (yearDigits.Length is not (2 or 4) || monthDigits.Length > 2 || dayDigits.Length > 2)
                return null;

            var year = Whole(yearDigits);
            if (yearDigits.Length == 2)
                year = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);
            var (month, day) = (Whole(monthDigits), Whole(dayDigits));
            if (year is < 1000 or > 9000 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
                return null;
            return new DateTime(year, month, day);
        }
    }
}

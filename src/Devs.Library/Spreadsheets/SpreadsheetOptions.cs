namespace Devs.Library;

/// <summary>Settles what a CSV file or a workbook leaves open. Without them, such a file is refused.</summary>
public sealed record SpreadsheetOptions
{
    /// <summary>The sheet of a workbook. By default, the only one that has the header.</summary>
    public string? Worksheet { get; init; }

    /// <summary>How to read a date such as 01/02/2027. By default, as the other dates of its column show.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// Whether a time that summer time skips or repeats counts as the first at which the clocks reach it. It may then
    /// be wrong by up to an hour.
    /// </summary>
    public bool GuessAtClockChanges { get; init; }
}

/// <summary>The order of the numbers in a date. One that begins with a year of four digits needs none.</summary>
public enum DateOrder
{
    /// <summary>01/02/2027 is in February.</summary>
    DayMonthYear,

    /// <summary>01/02/2027 is in January.</summary>
    MonthDayYear,

    /// <summary>27/02/01 is in February 2027.</summary>
    YearMonthDay,
}

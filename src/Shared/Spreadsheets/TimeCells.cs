using System.Collections.Concurrent;
using Devs.Csv;

namespace Devs.Library.Spreadsheets;

/// <summary>Gives the dates and durations of a table their meaning in a run.</summary>
internal sealed class TimeCells(Table table, RunCalendar? calendar, SpreadsheetOptions options)
{
    const string OrderOption = $"{nameof(SpreadsheetOptions)}.{nameof(SpreadsheetOptions.DateOrder)}";
    const string GuessOption = $"{nameof(SpreadsheetOptions)}.{nameof(SpreadsheetOptions.GuessAtClockChanges)}";

    // An item may keep its row, and read it later from any thread.
    readonly ConcurrentDictionary<int, DateColumn> dates = [];

    public Table Table => table;

    public RunCalendar? Calendar => calendar;

    string? Order =>
        options.DateOrder switch
        {
            null => null,
            DateOrder.DayMonthYear => DateColumn.DayFirst,
            DateOrder.MonthDayYear => DateColumn.MonthFirst,
            _ => DateColumn.YearFirst,
        };

    /// <summary>The date in a cell. A time of day takes its date from the column <c>date</c>, and the reverse.</summary>
    public DateTime DateIn(Row row, int column)
    {
        var (dateColumn, timeColumn) = (table.Header.ColumnOf("date"), table.Header.ColumnOf("time"));
        if (ClockText.TimeOfDay(row[column]) is { } time)
        {
            if (dateColumn < 0 || dateColumn == column)
                throw new FormatException($"{row.Quote(column)} has no date; add it, or a column called date");
            return DatesOf(dateColumn).DateIn(row).Date + time;
        }

        var date = DatesOf(column).DateIn(row);
        var isOnlyDay = column == dateColumn && date is { TimeOfDay.Ticks: 0, Kind: DateTimeKind.Unspecified };
        return isOnlyDay && ClockText.TimeOfDay(row[timeColumn]) is { } beside ? date + beside : date;
    }

    /// <summary>The time of the run at the date in a cell.</summary>
    public double TimeIn(Row row, int column)
    {
        var date = DateIn(row, column);
        if (calendar?.Start is not { } start)
            throw new FormatException(
                $"{row.Quote(column)} is a date, which needs a calendar with a start; give one to Replay.FromFile"
            );

        if (date.Kind == DateTimeKind.Utc || date < start.DateTime)
            return DateColumn.TimeOf(date, calendar, row.Quote(column));
        if (options.GuessAtClockChanges)
            return calendar.FirstTimeAt(date);
        return DateColumn.TimeOf(date, calendar, row.Quote(column), $" Or set {GuessOption}.");
    }

    /// <summary>The unit that a column's header names in brackets, or null.</summary>
    public TimeSpan? UnitOf(int column) =>
        table.Header.UnitOf(column)?.ToUpperInvariant() switch
        {
            "US" or "ΜS" or "µS" or "MICROSECONDS" => TimeSpan.FromMicroseconds(1),
            "MS" or "MILLISECONDS" => TimeSpan.FromMilliseconds(1),
            "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => TimeSpan.FromSeconds(1),
            "MIN" or "MINS" or "MINUTE" or "MINUTES" => TimeSpan.FromMinutes(1),
            "H" or "HR" or "HRS" or "HOUR" or "HOURS" => TimeSpan.FromHours(1),
            "D" or "DAY" or "DAYS" => TimeSpan.FromDays(1),
            _ => null,
        };

    DateColumn DatesOf(int column) =>
        dates.GetOrAdd(column, static (index, cells) => new(cells.Table.Rows, index, cells.Order, OrderOption), this);
}

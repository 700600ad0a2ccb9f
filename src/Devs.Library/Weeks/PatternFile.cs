using System.Text.RegularExpressions;
using Devs.Csv;

namespace Devs.Library.Weeks;

/// <summary>Reads the periods of a <see cref="WeeklyPattern"/> from the rows of a table.</summary>
internal sealed partial class PatternFile
{
    static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    readonly Table table;
    readonly int dayColumn;
    readonly int dateColumn;
    readonly int fromColumn;

    // It is -1 where each row stands for an hour, or gives both ends in one cell.
    readonly int toColumn;

    PatternFile(Table table)
    {
        this.table = table;
        dayColumn = ColumnOf("day", "days", "weekday", "date");
        dateColumn = ColumnOf("date");
        fromColumn = ColumnOf("from", "start", "hour", "time", "timestamp");
        toColumn = ColumnOf("to", "end", "until");
        if (fromColumn < 0)
            throw WrongHeader(
                $"the header needs the columns from and to, or hour; it has {Quoted.List(table.Header.Cells)}"
            );
        if (toColumn < 0 && fromColumn == ColumnOf("from", "start"))
            throw WrongHeader("the header has a column for the start of a period, but none called to");
        if (table.Rows.Count == 0)
            throw WrongHeader("there are no rows below the header");
    }

    public static Period[] ReadList(string path, string column, SpreadsheetOptions options)
    {
        var table = new Table(path, [column], options.Worksheet);
        var file = new PatternFile(table);
        var amounts = table.ColumnOf(column);
        var periods = file.Read([(amounts, null)], options);
        if (file.dayColumn < 0 && !periods[0].HasDate)
            file.CheckNoDaysAreMissed(periods, amounts);
        return periods;
    }

    public static Period[] ReadGrid(string path, SpreadsheetOptions options)
    {
        var table = new Table(path, ["hour"], options.Worksheet);
        var file = new PatternFile(table);
        List<(int, Weekdays?)> columns = [];
        foreach (var (column, name) in table.Header.Cells.Index())
        {
            if (column == file.fromColumn || name == "" || Table.IsTotal(name))
                continue;

            // A column without numbers has remarks. One with numbers may be a day in another language.
            if (DayNames.Read(name) is { } days)
                columns.Add((column, days));
            else if (table.Rows.Exists(row => Numeral().IsMatch(row[column])))
                throw file.WrongHeader($"{table.Header.Quote(column)} is not a day, such as {DayNames.Examples}");
        }
        file.CheckNoHourIsDate();
        return columns.Count > 0 ? file.Read(columns, options) : throw file.WrongHeader("the header names no day");
    }

    /// <summary>The ends of <c>Mon-Fri</c> or <c>8 to 16</c>. Other text has one.</summary>
    public static string[] EndsOf(string range) => Dash().Split(range);

    static bool IsDate(string text) => DateColumn.LooksLikeDate(text);

    static TimeSpan TimeOfDay(string text, Row row, int column)
    {
        if (ClockText.TimeOfDay(text) is { } time)
            return time;

        // A fraction is refused, since 8.30 may be half past eight, and 0.5 may be noon.
        var digits = WholeHour().Match(text).Groups["hour"].Value;
        if (int.TryParse(digits, CultureInfo.InvariantCulture, out var hour) && hour <= 24)
            return hour * Hour;
        throw new FormatException($"{row.Quote(column)} is not a time of day, such as 8, 08:30 or 4 PM");
    }

    static double AmountIn(CsvRow row, int column) =>
        row.NumberIn(column) is { } amount and >= 0 and <= double.MaxValue
            ? amount
            : throw new FormatException($"{row.Cells.Quote(column)} is not a number of 0 or more");

    static DateTime LocalDateIn(CsvRow row, int column) =>
        row.DateIn(column) is { Kind: DateTimeKind.Unspecified } date
            ? date
            : throw new FormatException(
                $"{row.Cells.Quote(column)} has an offset; write it as the local clock shows it"
            );

    int ColumnOf(params string[] names) =>
        names.Select(table.Header.ColumnOf).FirstOrDefault(column => column >= 0, -1);

    InvalidDataException WrongHeader(string problem) => table.Sheet.Error(table.Header.Line, problem);

    // Under a header that we do not know, Monday's row would be taken for every day's.
    void CheckNoDaysAreMissed(Period[] periods, int amountColumn)
    {
        var first = table.Rows[0];
        for (var column = 0; column < first.Cells.Length; column++)
        {
            var isOther = column != fromColumn && column != toColumn;
            if (isOther && (DayNames.Read(first[column]) is not null || IsDate(first[column])))
                throw WrongHeader($"{first.Quote(column)} looks like a day; call its column day");
        }

        // Days that we cannot read show in rows that overlap, with different labels in front.
        var sorted = periods.OrderBy(period => period.From).ToList();
        if (!sorted.Zip(sorted.Skip(1)).Any(pair => pair.Second.From < pair.First.To))
            return;
        for (var column = 0; column < fromColumn; column++)
        {
            if (column != amountColumn && table.Rows.Exists(row => row[column] != first[column]))
                throw WrongHeader(
                    $"rows overlap, and there is no column called day; if {table.Header.Quote(column)} has the days, "
                        + "call it so, and if not, add such a column with daily in each row"
                );
        }
    }

    Period[] Read(List<(int Column, Weekdays? Days)> amounts, SpreadsheetOptions options)
    {
        var rows = Spreadsheet.ReadRows(table, calendar: null, row => PeriodsIn(row, amounts), options);
        if (toColumn < 0)
        {
            var dated = rows.SelectMany(periods => periods).Where(period => period.HasDate);
            if (dated.All(period => period.From == TimeSpan.Zero))
                CheckNoHourIsDate();
            CheckNoHourRepeats(rows);
        }
        return [.. rows.SelectMany(periods => periods)];
    }

    void CheckNoHourIsDate()
    {
        if (table.Rows.Find(row => IsDate(row[fromColumn])) is { Cells: not null } row)
        {
            throw table.Sheet.Error(
                row.Line,
                $"{row.Quote(fromColumn)} is a date, which Excel may have made of hours such as 8-9; write 8:00-9:00"
            );
        }
    }

    Period[] PeriodsIn(CsvRow row, List<(int Column, Weekdays? Days)> amounts)
    {
        table.CheckIsNoTotal(row.Cells);
        var when = WhenOf(row);

        // A grid leaves the closed hours empty. In a list, an empty cell is more likely an oversight.
        return
        [
            .. amounts
                .Where(amount => amount.Days is null || row.Cells[amount.Column] != "")
                .Select(amount => when with { Days = amount.Days ?? when.Days, Amount = AmountIn(row, amount.Column) }),
        ];
    }

    Period WhenOf(CsvRow row)
    {
        var cells = row.Cells;
        if (IsDate(cells[fromColumn]))
            return BetweenTimestamps(row);

        var (from, to) = HoursIn(cells);
        if (from == Period.Day)
            throw new FormatException($"{cells.Quote(fromColumn)} is the end of a day; hours are counted from 0 to 23");
        if (dayColumn < 0)
            return Period.Of(Weekdays.EveryDay, dayNumber: 0, from, to, amount: 0);

        // Beside a date, the weekday is only a label. To go by it would add up all the Mondays.
        var column = cells[dateColumn] == "" ? dayColumn : dateColumn;
        if (DayNames.Read(cells[column]) is { } days)
            return Period.Of(days, dayNumber: 0, from, to, amount: 0);
        if (!IsDate(cells[column]))
            throw new FormatException($"{cells.Quote(column)} is not a date, or a day such as {DayNames.Examples}");
        return Period.Of(Weekdays.None, DateOnly.FromDateTime(LocalDateIn(row, column)).DayNumber, from, to, amount: 0);
    }

    (TimeSpan From, TimeSpan To) HoursIn(Row row)
    {
        if (toColumn >= 0)
            return Between(row[fromColumn], row[toColumn], row, toColumn);
        if (EndsOf(row[fromColumn]) is [var from, var to])
            return Between(from, to, row, fromColumn);
        return HourFrom(TimeOfDay(row[fromColumn], row, fromColumn), row);
    }

    (TimeSpan From, TimeSpan To) Between(string start, string end, Row row, int endColumn)
    {
        var from = TimeOfDay(start, row, fromColumn);
        var to = TimeOfDay(end, row, endColumn);

        // Nine to five is seldom a shift of twenty hours.
        var afternoon = to + (12 * Hour);
        var isClear = end.StartsWith('0') || end.Contains('m', StringComparison.OrdinalIgnoreCase);
        if (!isClear && to < from && from < 13 * Hour && from < afternoon)
            throw new FormatException(
                $"{row.Quote(endColumn)} can end in the afternoon or on the next morning; "
                    + Invariant($@"write {afternoon:hh\:mm}, or end the row at 24:00 and add one for the next day")
            );
        return (from, to);
    }

    (TimeSpan From, TimeSpan To) HourFrom(TimeSpan from, Row row) =>
        from.Ticks % Hour.Ticks == 0
            ? (from, from + Hour)
            : throw new FormatException($"{row.Quote(fromColumn)} is not a full hour; give both ends, as in 8:30-9:00");

    Period BetweenTimestamps(CsvRow row)
    {
        var start = LocalDateIn(row, fromColumn);
        var (from, to) = toColumn < 0 ? HourFrom(start.TimeOfDay, row.Cells) : (start.TimeOfDay, EndIn(row, start));
        return Period.Of(Weekdays.None, DateOnly.FromDateTime(start).DayNumber, from, to, amount: 0);
    }

    TimeSpan EndIn(CsvRow row, DateTime start)
    {
        if (!IsDate(row.Cells[toColumn]))
            return TimeOfDay(row.Cells[toColumn], row.Cells, toColumn);

        var end = LocalDateIn(row, toColumn);
        return end > start && end - start <= Period.Day
            ? end - start.Date
            : throw new FormatException($"{row.Cells.Quote(toColumn)} must lie within the 24 hours after the start");
    }

    // Shifts may overlap, but two rates for one hour are a mistake, which adding them would hide.
    void CheckNoHourRepeats(List<Period[]> rows)
    {
        Dictionary<(Weekdays, int, TimeSpan), int> lines = [];
        foreach (var (periods, row) in rows.Zip(table.Rows))
        {
            foreach (var period in periods.Where(period => period.To - period.From <= Hour))
            {
                var days = Enumerable.Range(0, 8).Select(bit => period.Days & (Weekdays)(1 << bit));
                foreach (var day in days.Where(day => period.HasDate || day != Weekdays.None).Distinct())
                {
                    var hour = (day, period.DayNumber, period.From);
                    if (!lines.TryAdd(hour, row.Line))
                        throw table.Sheet.Error(
                            row.Line,
                            Invariant($"{row.Quote(fromColumn)} is an hour that row {lines[hour]} has too; keep one")
                        );
                }
            }
        }
    }

    [GeneratedRegex(@"\s*(?:[-\u2013\u2014]|\sto\s)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Dash();

    [GeneratedRegex("^(?<hour>[0-9]{1,2})([.,]0+)?$")]
    private static partial Regex WholeHour();

    [GeneratedRegex("^[0-9][0-9.,]*$")]
    private static partial Regex Numeral();
}

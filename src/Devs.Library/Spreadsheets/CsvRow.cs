using Devs.Csv;
using Devs.Library.Spreadsheets;

namespace Devs.Library;

/// <summary>One row of a CSV file or a workbook. Columns are found by their headers, in any letter case.</summary>
public sealed class CsvRow
{
    readonly TimeCells times;
    readonly Numerals numerals;
    readonly HashSet<string> numbersRead;

    internal CsvRow(TimeCells times, Row row, Numerals numerals, HashSet<string> numbersRead)
    {
        this.times = times;
        this.numerals = numerals;
        this.numbersRead = numbersRead;
        Cells = row;
    }

    internal Row Cells { get; }

    /// <summary>The text of a cell.</summary>
    public string Text(string column) => Cells[IndexOf(column)];

    /// <summary>The number in a cell, with a decimal point or comma.</summary>
    public double Number(string column) =>
        NumberIn(IndexOf(column))
        ?? throw new FormatException($"the {column} {Quoted.Of(Text(column))} is not a number");

    /// <summary>The date and time in a cell. If the cell gives an offset, the result is in UTC and of that kind.</summary>
    public DateTime Date(string column) => DateIn(IndexOf(column));

    /// <summary>
    /// A duration in the calendar's unit. The cell is like <c>0:05:30</c>, or is a number in the unit that its header
    /// names, as <c>service (s)</c> does. If it names none, the number is in the calendar's unit already.
    /// </summary>
    public double Duration(string column)
    {
        var index = IndexOf(column);
        if (ClockText.DurationIn(Cells, index, times.Table.Header.UnitOf(index)) is { } span)
            return times.Calendar?.ToUnits(span)
                ?? throw new FormatException($"{Cells.Quote(index)} needs a calendar, which gives it a unit");

        var number = Number(column);
        if (number is not (>= 0 and <= double.MaxValue))
            throw new FormatException($"{Cells.Quote(index)} is negative or not finite, and so no duration");
        return InCalendarUnit(number, index);
    }

    /// <summary>
    /// A time of the run. If the calendar has a start, the cell is a timestamp, or a number whose unit the header
    /// names. Otherwise it is a duration from time 0.
    /// </summary>
    public double Time(string column)
    {
        var index = IndexOf(column);
        var hasStart = times.Calendar?.Start is not null;
        if (DateColumn.LooksLikeDate(Cells[index]))
            return times.TimeIn(Cells, index);
        if (times.Calendar is not null && Cells[index].Contains(':'))
            return hasStart ? times.TimeIn(Cells, index) : Duration(column);

        // A bare number among timestamps is more likely a date that has lost its format than a time of the run.
        if (hasStart && times.UnitOf(index) is null)
            throw new FormatException(
                $"{Cells.Quote(index)} is not a date, such as 2027-03-22 08:15; format the column as dates, or if it "
                    + $"counts from the start, name its unit in the header, as in '{column} (min)'"
            );

        var time = Number(column);
        return time is >= 0 and <= double.MaxValue
            ? InCalendarUnit(time, index)
            : throw new FormatException("a time is finite and not negative");
    }

    internal DateTime DateIn(int column) => times.DateIn(Cells, column);

    internal double? NumberIn(int column)
    {
        if (!Cells.IsTyped(column))
        {
            // An item may keep its row, and read it later from any thread.
            lock (numbersRead)
                numbersRead.Add(Cells[column]);
        }
        return numerals.NumberIn(Cells, column);
    }

    int IndexOf(string column) => times.Table.ColumnOf(column);

    double InCalendarUnit(double number, int column)
    {
        var header = times.Table.Header;
        if (times.Calendar is not { } calendar || header.UnitOf(column) is null)
            return number;

        // To pass over a unit that we cannot read would take hours for minutes.
        var unit = times.UnitOf(column)
            ?? throw new FormatException(
                $"the header {header.Quote(column)} names no unit of time that is known; write (s), (min), (h) or (d)"
            );
        return unit == calendar.Unit ? number : number * unit.Ticks / calendar.Unit.Ticks;
    }
}

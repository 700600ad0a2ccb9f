using System.Globalization;
using Devs.Files;

namespace Devs.Hosting.Events;

/// <summary>A CSV file of <c>time,port,value</c>.</summary>
internal static class EventFile
{
    /// <summary>Schedules every event. Those of one time keep the order of the file.</summary>
    /// <exception cref="InvalidDataException">A row is wrong. The message names its line.</exception>
    public static void Inject(string path, RootInputs inputs)
    {
        var sheet = new Sheet(path, ["time", "port"]);
        var columns = Columns.Of(sheet, inputs);
        var rows = sheet.Rows[columns.FirstRow..];
        var numerals = new Numerals(sheet.UsualDecimalMark, NumbersIn(rows, columns, inputs));
        foreach (var row in rows)
        {
            try
            {
                CheckWidth(row, columns, sheet.Separator);
                var time = TimeOf(row[columns.Time], numerals);
                inputs.Inject(row[columns.Port], CsvWriter.Unguarded(row[columns.Value]), time, numerals);
            }
            catch (FormatException wrong)
            {
                throw sheet.Error(row.Line, wrong.Message);
            }
        }
    }

    /// <summary>The times, and the values for ports that carry numbers. Text says nothing of the decimal mark.</summary>
    static IEnumerable<string> NumbersIn(List<Row> rows, Columns columns, RootInputs inputs)
    {
        var numeric = rows.GroupBy(row => row[columns.Port]).Where(same => inputs.TakesNumber(same.Key));
        var values = numeric.SelectMany(same => same, (_, row) => row[columns.Value]);
        return rows.Select(row => row[columns.Time]).Concat(values);
    }

    static void CheckWidth(Row row, Columns columns, char separator)
    {
        if (row.Cells.Length == 1)
            throw new FormatException($"{Quoted.Of(row[0])} is not a row of time{separator}port{separator}value");
        if (row.Cells.Length <= columns.Width)
            return;

        var problem = Invariant($"the row has {row.Cells.Length} cells, not {columns.Width}");
        var remedy = $"put a cell in double quotes if it contains {Quoted.Of($"{separator}")}";
        throw new FormatException($"{problem}; {remedy}");
    }

    static double TimeOf(string cell, Numerals numerals)
    {
        if (!double.TryParse(numerals.Normalize(cell), NumberStyles.Float, CultureInfo.InvariantCulture, out var time))
            throw new FormatException($"the time {Quoted.Of(cell)} is not a number");
        return time;
    }
}

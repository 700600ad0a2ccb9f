namespace Devs.Library;

/// <summary>Reads the items of a <see cref="Replay{T}"/> from a file.</summary>
public static class Replay
{
    /// <summary>Reads a CSV file or a workbook whose column <c>time</c> has times in the model's unit.</summary>
    /// <inheritdoc cref="Spreadsheet.Read" path="/remarks|/exception"/>
    public static Replay<T> FromCsv<T>(string path, Func<CsvRow, T> create) =>
        FromFile(path, "time", calendar: null, create);

    /// <summary>Reads a CSV file or a workbook that has a timestamp or a time for each item.</summary>
    /// <param name="path">The file.</param>
    /// <param name="timeColumn">The column that <see cref="CsvRow.Time"/> reads for each item.</param>
    /// <param name="calendar">The calendar of the run. Timestamps need one that has a start.</param>
    /// <param name="create">Creates the item of a row.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <inheritdoc cref="Spreadsheet.Read" path="/remarks|/exception"/>
    public static Replay<T> FromFile<T>(
        string path,
        string timeColumn,
        RunCalendar? calendar,
        Func<CsvRow, T> create,
        SpreadsheetOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(create);
        var items = Spreadsheet.Read(path, timeColumn, calendar, row => (row.Time(timeColumn), create(row)), options);
        return new(items) { Files = [Path.GetFullPath(path)], Calendar = calendar };
    }
}

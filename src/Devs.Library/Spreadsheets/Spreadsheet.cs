using Devs.Csv;
using Devs.Library.Spreadsheets;

namespace Devs.Library;

/// <summary>Reads a CSV file or an Excel workbook, as people save them.</summary>
public static class Spreadsheet
{
    /// <summary>Makes a value of each row below the header.</summary>
    /// <param name="path">The file.</param>
    /// <param name="column">A column by which the header is told from the titles above it.</param>
    /// <param name="calendar">Turns timestamps into times of a run, and durations into its unit.</param>
    /// <param name="create">Creates the value of a row.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <remarks>
    /// Only the cells that are read as numbers show which decimal mark the file has. If text cells suggested another,
    /// or a row is wrong, the rows are read again, so the function may be called more than once for each.
    /// </remarks>
    /// <exception cref="InvalidDataException">A row is wrong. The message names its line.</exception>
    public static IReadOnlyList<T> Read<T>(
        string path,
        string column,
        RunCalendar? calendar,
        Func<CsvRow, T> create,
        SpreadsheetOptions? options = null
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(column);
        ArgumentNullException.ThrowIfNull(create);
        options ??= new();
        return ReadRows(new Table(path, [column], options.Worksheet), calendar, create, options);
    }

    internal static List<T> ReadRows<T>(
        Table table,
        RunCalendar? calendar,
        Func<CsvRow, T> create,
        SpreadsheetOptions options
    )
    {
        var times = new TimeCells(table, calendar, options);
        var usualMark = table.Sheet.UsualDecimalMark;
        var guessed = new Numerals(usualMark, table.Rows.SelectMany(TextsOf));
        var reading = new Reading<T>(times, guessed, create);
        if (reading.FirstError is not null)
        {
            // A number that was refused hides the later ones of its row, which may settle its meaning.
            var otherMark = new Numerals(usualMark == '.' ? ',' : '.', []);
            reading.Numbers.UnionWith(new Reading<T>(times, otherMark, create).Numbers);
        }

        var proven = new Numerals(usualMark, reading.Numbers);
        if (!reading.Numbers.All(number => proven.Agrees(guessed, number)))
            reading = new(times, proven, create);
        return reading.FirstError is { } error ? throw error : reading.Items;
    }

    static IEnumerable<string> TextsOf(Row row) =>
        row.Typed is null ? row.Cells : row.Cells.Where((_, column) => !row.IsTyped(column));

    /// <summary>One pass over the rows. It goes on after a wrong row, to learn which cells are numbers.</summary>
    sealed class Reading<T>
    {
        // A wrong row costs an exception, and a file may have a million of them.
        const int MaxErrors = 10_000;

        public Reading(TimeCells times, Numerals numerals, Func<CsvRow, T> create)
        {
            var table = times.Table;
            var errors = 0;
            foreach (var row in table.Rows.TakeWhile(_ => errors < MaxErrors))
            {
                try
                {
                    table.CheckWidth(row);
                    Items.Add(create(new CsvRow(times, row, numerals, Numbers)));
                }
                catch (Exception wrong) when (wrong is FormatException or OverflowException or ArgumentException)
                {
                    FirstError ??= table.Sheet.Error(row.Line, wrong.Message);
                    errors++;
                }
            }
        }

        public List<T> Items { get; } = [];

        /// <summary>The cells that were read as numbers.</summary>
        public HashSet<string> Numbers { get; } = [];

        public InvalidDataException? FirstError { get; }
    }
}

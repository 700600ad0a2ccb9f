using Devs.Csv;

namespace Devs.Library;

/// <summary>Reads the items of a <see cref="Replay{T}"/> from a file.</summary>
public static class Replay
{
    /// <summary>Reads a CSV file, as any spreadsheet saves it, whose header has a column <c>time</c>.</summary>
    /// <remarks>
    /// Only the cells that are read as numbers show which decimal mark the file has. If text cells suggested another,
    /// or a row is wrong, the rows are read again, so <paramref name="create"/> may be called more than once for each.
    /// </remarks>
    /// <exception cref="InvalidDataException">A row is wrong. The message names its line.</exception>
    public static Replay<T> FromCsv<T>(string path, Func<CsvRow, T> create)
    {
        ArgumentNullException.ThrowIfNull(create);
        var sheet = new Sheet(path, "time");
        var titles = sheet.Rows.Take(Sheet.MaxTitleRows).ToList().FindIndex(row => row.ColumnOf("time") >= 0);
        if (titles < 0)
            throw sheet.Error(1, "there is no header with a column called time");

        var header = sheet.Rows[titles];
        var rows = sheet.Rows[(titles + 1)..];
        var guessed = new Numerals(sheet.UsualDecimalMark, rows.SelectMany(row => row.Cells));
        var reading = new Reading<T>(sheet, header, rows, guessed, create);
        if (reading.FirstError is not null)
        {
            // A number that was refused hides the later ones of its row, which may settle its meaning.
            var otherMark = new Numerals(sheet.UsualDecimalMark == '.' ? ',' : '.', []);
            reading.Numbers.UnionWith(new Reading<T>(sheet, header, rows, otherMark, create).Numbers);
        }

        var proven = new Numerals(sheet.UsualDecimalMark, reading.Numbers);
        if (!reading.Numbers.All(number => proven.Agrees(guessed, number)))
            reading = new(sheet, header, rows, proven, create);
        if (reading.FirstError is { } error)
            throw error;
        return new(reading.Items) { Files = [Path.GetFullPath(path)] };
    }

    /// <summary>One pass over the rows. It goes on after a wrong row, to learn which cells are numbers.</summary>
    sealed class Reading<T>
    {
        public Reading(Sheet sheet, Row header, List<Row> rows, Numerals numerals, Func<CsvRow, T> create)
        {
            foreach (var row in rows)
            {
                try
                {
                    if (row.Cells.Length > header.Cells.Length)
                        throw new FormatException("the row has more cells than the header");

                    var cells = new CsvRow(header, row, numerals, Numbers);
                    var time = cells.Number("time");
                    if (time is not (>= 0 and <= double.MaxValue))
                        throw new FormatException("a time is finite and not negative");
                    Items.Add((time, create(cells)));
                }
                catch (Exception wrong) when (wrong is FormatException or OverflowException or ArgumentException)
                {
                    FirstError ??= sheet.Error(row.Line, wrong.Message);
                }
            }
        }

        public List<(double, T)> Items { get; } = [];

        /// <summary>The cells that were read as numbers.</summary>
        public HashSet<string> Numbers { get; } = [];

        public InvalidDataException? FirstError { get; }
    }
}

/// <summary>One row of a CSV file. Columns are found by their headers, in any letter case.</summary>
public sealed class CsvRow
{
    readonly Row header;
    readonly Row row;
    readonly Numerals numerals;
    readonly HashSet<string> numbersRead;

    internal CsvRow(Row header, Row row, Numerals numerals, HashSet<string> numbersRead)
    {
        this.header = header;
        this.row = row;
        this.numerals = numerals;
        this.numbersRead = numbersRead;
    }

    /// <summary>The text of a cell.</summary>
    public string Text(string column)
    {
        var index = header.ColumnOf(column);
        if (index >= 0)
            return row[index];

        var columns = string.Join(", ", header.Cells.Select(Quoted.Of));
        throw new FormatException($"there is no column {Quoted.Of(column)}; there are {columns}");
    }

    /// <summary>The number in a cell, with a decimal point or comma.</summary>
    public double Number(string column)
    {
        var text = Text(column);

        // An item may keep its row, and read it later from any thread.
        lock (numbersRead)
            numbersRead.Add(text);
        if (
            !double.TryParse(numerals.Normalize(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        )
            throw new FormatException($"the {column} {Quoted.Of(text)} is not a number");
        return number;
    }
}

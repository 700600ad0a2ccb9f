using System.Text.RegularExpressions;

namespace Devs.Csv;

/// <summary>The rows of a sheet below its header, which titles may stand above.</summary>
internal sealed partial class Table
{
    /// <param name="path">A CSV file or a workbook.</param>
    /// <param name="keyColumns">The columns that the header must have.</param>
    /// <param name="worksheet">The sheet of a workbook. By default, the one that has the header.</param>
    /// <exception cref="InvalidDataException">The file is wrong, or has no such header.</exception>
    public Table(string path, string[] keyColumns, string? worksheet = null)
    {
        Sheet = new(path, keyColumns, worksheet);
        var top = Sheet.Rows.Take(Sheet.MaxTitleRows).ToList();
        var candidates = top.FindAll(row => row.HasColumns(keyColumns));
        if (candidates.Count == 0)
            throw NoHeader(top, keyColumns);

        // A title may be the name of a column, but then it stands alone.
        Header = candidates.MaxBy(row => row.Cells.Length);
        Rows = Sheet.Rows[(top.IndexOf(Header) + 1)..];
        if (Header.Cells.Length == 1 && Sheet.Separator == ',')
            Rows = Rows.ConvertAll(RejoinDecimalComma);
    }

    public Sheet Sheet { get; }

    public Row Header { get; }

    public List<Row> Rows { get; }

    public static bool IsTotal(string label) => TotalLabel().IsMatch(label);

    /// <exception cref="FormatException">There is no such column.</exception>
    public int ColumnOf(string name)
    {
        var index = Header.ColumnOf(name);
        return index >= 0
            ? index
            : throw new FormatException($"there is no column {Quoted.Of(name)}; there are {Quoted.List(Header.Cells)}");
    }

    /// <exception cref="FormatException">The row is wider than the header, so its cells may have shifted.</exception>
    public void CheckWidth(Row row)
    {
        if (row.Cells.Length > Header.Cells.Length)
            throw new FormatException("the row has more cells than the header");
    }

    /// <summary>The finite numbers of a key column, in order, with their lines. Empty cells are left out.</summary>
    /// <exception cref="InvalidDataException">A cell holds something else. The message names it.</exception>
    public List<(int Line, double Value)> Numbers(string name)
    {
        var column = ColumnOf(name);
        var texts = Rows.Where(row => !row.IsTyped(column)).Select(row => row[column]);
        var numerals = new Numerals(Sheet.UsualDecimalMark, texts);
        return Read(column, row =>
            numerals.NumberIn(row, column) is { } number && double.IsFinite(number)
                ? number
                : throw new FormatException($"{row.Quote(column)} is not a number")
        );
    }

    /// <summary>What a function makes of each row whose cell in a column is not empty, with its line.</summary>
    /// <exception cref="InvalidDataException">The function threw a <see cref="FormatException"/>.</exception>
    public List<(int Line, T Value)> Read<T>(int column, Func<Row, T> read)
    {
        List<(int, T)> values = new(Rows.Count);
        foreach (var row in Rows)
        {
            try
            {
                CheckWidth(row);
                if (row[column] == "")
                    continue;
                CheckIsNoTotal(row);
                values.Add((row.Line, read(row)));
            }
            catch (FormatException wrong)
            {
                throw Sheet.Error(row.Line, wrong.Message);
            }
        }
        return values;
    }

    /// <exception cref="FormatException">It is one of the last rows, and is labelled as a sum or a mean.</exception>
    public void CheckIsNoTotal(Row row)
    {
        const int RowsOfTotals = 5;
        if (row.Line < Rows[Math.Max(0, Rows.Count - RowsOfTotals)].Line)
            return;

        var label = Array.FindIndex(row.Cells, cell => cell != "");
        if (IsTotal(row[label]))
            throw new FormatException($"{row.Quote(label)} labels a summary, which is not data; delete the row");
    }

    // A file of one column has no separator that would have made a spreadsheet quote 1,5.
    static Row RejoinDecimalComma(Row row) =>
        row.Cells is [[.., >= '0' and <= '9'] whole, [>= '0' and <= '9', ..] fraction]
            ? new(row.Line, [$"{whole},{fraction}"])
            : row;

    InvalidDataException NoHeader(List<Row> top, string[] keyColumns)
    {
        var wanted = string.Join(" and ", keyColumns.Select(name => $"a column called {name}"));
        var widest = top.Count == 0 ? default : top.MaxBy(row => row.Cells.Length);
        var found = widest.Cells is null ? "" : Invariant($"; row {widest.Line} has {Quoted.List(widest.Cells)}");
        return Sheet.Error(1, $"there is no header with {wanted}{found}");
    }

    [GeneratedRegex("^((grand |sub)?totals?|sum|summe|gesamt|mean|average):?$", RegexOptions.IgnoreCase)]
    private static partial Regex TotalLabel();
}

using System.Text.RegularExpressions;
using Devs.Files;
using nietras.SeparatedValues;

namespace Devs.Csv;

/// <summary>The rows of a CSV file that are not empty, however a spreadsheet or an editor saved it.</summary>
internal sealed partial class CsvText
{
    const int RowsThatShowTheSeparator = 50;
    const int MaxHeaderLength = 100_000;
    const string Separators = ";\t,|";

    readonly string path;
    readonly string text;
    readonly string[] keyColumns;

    // Where the next row starts.
    int position;
    int line = 1;
    Row? header;

    /// <param name="path">The file.</param>
    /// <param name="keyColumns">The columns that make a row the header. No value in them starts with #.</param>
    public CsvText(string path, params string[] keyColumns)
    {
        this.path = path;
        this.keyColumns = keyColumns;
        text = ReadText().ReplaceLineEndings("\n");
        Separator = FindSeparator();

        // Sep knows no comments, so it reads the stretches between them.
        while (position < text.Length)
        {
            if (IsAtComment())
                Skip(PresentLine());
            else
                ReadRowsUpToComment();
        }
    }

    public char Separator { get; }

    public List<Row> Rows { get; } = [];

    // The column that holds a number or a date in every row.
    string MainColumn => keyColumns[0];

    static SepReaderOptions SplittingAt(char separator) =>
        new(Sep.New(separator)) { HasHeader = false, DisableColCountCheck = true };

    InvalidDataException Error(int line, string problem) => new(Invariant($"{path}, line {line}: {problem}."));

    string ReadText()
    {
        if (Directory.Exists(path))
            throw new IOException($"{path} is a folder, not a CSV file.");

        var content = TextInput.Read(path, Sheet.MaxMegabytes << 20);
        if (content is null)
        {
            throw new InvalidDataException(
                Invariant($"{path} is larger than {Sheet.MaxMegabytes} MiB, the limit for a CSV file.")
            );
        }
        if (content.Contains('\0'))
            throw Error(1, "this is not text; save the sheet as CSV or .xlsx");
        return content;
    }

    void ReadRowsUpToComment()
    {
        try
        {
            using var reader = SplittingAt(Separator).From(new TailReader(text, position));
            foreach (var row in reader)
            {
                Add(row);
                Skip(row.Span);
                if (position >= text.Length || IsAtComment())
                    return;
            }
            position = text.Length;
        }
        catch (NotSupportedException)
        {
            throw Error(line, "the row is too long, or a quote is not closed");
        }
    }

    void Add(SepReader.Row row)
    {
        var cells = new string[row.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            var spelled = row[column].ToString().Trim();
            cells[column] = Cell.ValueOf(spelled) ?? throw Error(line, "a quote is not closed, or text follows it");
        }

        var last = Array.FindLastIndex(cells, cell => cell != "");
        if (last < 0)
            return;

        Rows.Add(new(line, last == cells.Length - 1 ? cells : cells[..(last + 1)]));
        if (header is null && Rows.Count <= Sheet.MaxTitleRows && Rows[^1].HasColumns(keyColumns))
            header = Rows[^1];
    }

    void Skip(ReadOnlySpan<char> row)
    {
        position += row.Length + 1;
        line += row.Count('\n') + 1;
    }

    ReadOnlySpan<char> PresentLine()
    {
        var rest = text.AsSpan(position);
        var length = rest.IndexOf('\n');
        return length < 0 ? rest : rest[..length];
    }

    bool IsAtComment()
    {
        var present = PresentLine();
        if (Rows.Count == 0 && SeparatorLine().IsMatch(present))
            return true;
        return MayBeComment(present) && !IsRow(present);
    }

    static bool MayBeComment(ReadOnlySpan<char> line) => line.StartsWith('#') && !SpreadsheetError().IsMatch(line);

    static bool HasBlankAfterHash(ReadOnlySpan<char> line) => line.StartsWith("# ");

    /// <summary>Whether a line that starts with # is a row. A spreadsheet does not quote a cell such as #1001.</summary>
    bool IsRow(ReadOnlySpan<char> candidate)
    {
        if (header is not { } columns)
            return !HasBlankAfterHash(candidate) && Split(candidate, Separator).HasColumns(keyColumns);

        // Before a time or a port, # can only mean that the row has been commented out.
        if (Array.Exists(keyColumns, name => columns.ColumnOf(name) == 0))
            return false;

        // One that has the shape of a row but no time is kept too, to be refused and not lost.
        var row = Split(candidate, Separator);
        var hasShape = !HasBlankAfterHash(candidate) && row.Cells.Length >= columns.Cells.Length;
        return hasShape || Numeral().IsMatch(row[columns.ColumnOf(MainColumn)]) || StartsQuotedLines(row);

        bool StartsQuotedLines(Row first) =>
            first.Cells.Length > 1
            && !first[0].StartsWith("# ", StringComparison.Ordinal)
            && first.Cells[^1] is ['"', ..];
    }

    /// <summary>Splits one line. A cell whose quotes do not pair up, as in a comment, stays as it is spelled.</summary>
    Row Split(ReadOnlySpan<char> candidate, char separator)
    {
        using var reader = SplittingAt(separator).FromText(candidate.ToString());
        reader.MoveNext();
        var cells = new string[reader.Current.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            var spelled = reader.Current[column].ToString().Trim();
            cells[column] = Cell.ValueOf(spelled) ?? spelled;
        }
        return new(line, cells);
    }

    /// <summary>The commonest separator, unless only another gives a header, as when dates have commas.</summary>
    char FindSeparator()
    {
        var commonest = CommonestSeparator();
        return $"{commonest}{Separators}".FirstOrDefault(GivesHeader, commonest);
    }

    bool GivesHeader(char separator)
    {
        var rows = 0;
        foreach (var candidate in text.AsSpan().EnumerateLines())
        {
            if (rows++ == RowsThatShowTheSeparator)
                break;

            var mayBeHeader = candidate.Length is > 0 and < MaxHeaderLength && !HasBlankAfterHash(candidate);
            if (mayBeHeader && Split(candidate, separator).HasColumns(keyColumns))
                return true;
        }
        return false;
    }

    /// <summary>The separator that most of the first rows start with.</summary>
    char CommonestSeparator()
    {
        var votes = new List<char>();
        char? lastResort = null;
        var rows = 0;
        foreach (var candidate in text.AsSpan().EnumerateLines())
        {
            if (candidate.IsEmpty || SeparatorLine().IsMatch(candidate))
                continue;
            if (MayBeComment(candidate))
            {
                // Every line may start with #, if the header does.
                if (candidate.Contains(MainColumn, StringComparison.OrdinalIgnoreCase) && !HasBlankAfterHash(candidate))
                    lastResort ??= FirstSeparatorIn(candidate);
                continue;
            }
            if (FirstSeparatorIn(candidate) is { } separator)
                votes.Add(separator);
            rows++;
            if (rows == RowsThatShowTheSeparator)
                break;
        }
        return votes.Count == 0 ? lastResort ?? ',' : votes.CountBy(mark => mark).MaxBy(tally => tally.Value).Key;
    }

    static char? FirstSeparatorIn(ReadOnlySpan<char> line)
    {
        for (var index = 0; index < line.Length; index++)
        {
            var mayBeDecimalComma = line[index..] is [',', >= '0' and <= '9', ..];
            if (Separators.Contains(line[index]) && !mayBeDecimalComma)
                return line[index];
        }
        return null;
    }

    // A first cell such as #N/A or #DIV/0! is a broken value, and no comment.
    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?]|#+)([,;|\t])")]
    private static partial Regex SpreadsheetError();

    // Excel's "sep=" line is skipped, since the rows show the separator too.
    [GeneratedRegex(@"^sep=.?[,;|\s]*$", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex(@"^[-+]?[0-9.,'\s]*[0-9][.,]?([eE][-+]?[0-9]+)?$")]
    private static partial Regex Numeral();

    /// <summary>Gives Sep the end of a string without copying it first.</summary>
    sealed class TailReader(string text, int start) : TextReader
    {
        int position = start;

        public override int Read(Span<char> buffer)
        {
            var count = Math.Min(buffer.Length, text.Length - position);
            text.AsSpan(position, count).CopyTo(buffer);
            position += count;
            return count;
        }
    }
}

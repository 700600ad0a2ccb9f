namespace Devs.Csv;

/// <summary>The rows that are not empty, of a CSV file or of one sheet of a workbook.</summary>
internal sealed class Sheet
{
    /// <summary>How many rows may stand before the header, and be it.</summary>
    public const int MaxTitleRows = 20;

    public const int MaxMegabytes = 256;

    // How an error names a row, but for its number.
    readonly string place;

    /// <param name="path">The file. Its extension says whether it is a workbook.</param>
    /// <param name="keyColumns">The columns that make a row the header. No value in them starts with #.</param>
    /// <param name="worksheet">The sheet of a workbook. By default, the one that has the header.</param>
    public Sheet(string path, string[] keyColumns, string? worksheet = null)
    {
        if (Workbook.IsOne(path))
        {
            (var name, Rows) = Workbook.Read(path, keyColumns, worksheet);
            place = $"{path}, sheet {Quoted.Of(name)}, row";
            return;
        }

        var text = new CsvText(path, keyColumns);
        Rows = text.Rows;
        Separator = text.Separator;
        place = $"{path}, line";
    }

    public char Separator { get; } = ',';

    /// <summary>The decimal mark that usually goes with the separator.</summary>
    public char UsualDecimalMark => Separator == ';' ? ',' : '.';

    public List<Row> Rows { get; }

    public InvalidDataException Error(int line, string problem) =>
        new(Invariant($"{place} {line}: {problem.TrimEnd('.')}."));
}

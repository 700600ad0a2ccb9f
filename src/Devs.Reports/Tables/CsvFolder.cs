using System.Globalization;
using Devs.Reports.Files;
using nietras.SeparatedValues;

namespace Devs.Reports.Tables;

/// <summary>Tables as CSV files in a folder. None replaces an older file until all are whole.</summary>
internal sealed class CsvFolder(string folder) : IDisposable
{
    readonly List<(string Path, WholeFile File, SepWriter Csv)> files = [];

    public IEnumerable<string> Paths => files.Select(table => table.Path);

    public Action<string[]> Open(string name, params string[] columns)
    {
        var path = Path.Combine(folder, $"{name}.csv");
        var file = new WholeFile(path);

        // The header goes in as a row, since a field may have the name of a fixed column.
        var csv = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(file.Writer, leaveOpen: true);
        files.Add((path, file, csv));
        Write(columns);
        return Write;

        void Write(string[] cells)
        {
            using var row = csv.NewRow();
            for (var column = 0; column < cells.Length; column++)
                row[column].Set(AsText(cells[column]));
        }
    }

    public void Commit()
    {
        files.ForEach(table => table.File.Writer.Flush());
        files.ForEach(table => table.File.Commit());
    }

    public void Dispose()
    {
        foreach (var (_, file, csv) in files)
        {
            csv.Dispose();
            file.Dispose();
        }
    }

    /// <summary>A spreadsheet would run text that starts like a formula, unless an apostrophe comes first.</summary>
    static string AsText(string cell) =>
        cell.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] && cell != "-Inf"
        && !double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? $"'{cell}" : cell;
}

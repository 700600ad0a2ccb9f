using System.Globalization;
using ClosedXML.Excel;

namespace Devs.Library.Tests.Calendars;

/// <summary>A CSV file or a workbook for one test.</summary>
sealed class DataFile : IDisposable
{
    readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("devs-data-");

    public DataFile(string text, string name = "data.csv")
    {
        Path = System.IO.Path.Combine(folder.FullName, name);
        File.WriteAllText(Path, text);
    }

    public string Path { get; }

    public static DataFile Workbook(params (string Name, object?[][] Rows)[] sheets)
    {
        var file = new DataFile("", "data.xlsx");
        using var book = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (row, cells) in rows.Index())
            {
                foreach (var (column, value) in cells.Index())
                    sheet.Cell(row + 1, column + 1).Value = XLCellValue.FromObject(value, CultureInfo.InvariantCulture);
            }
        }
        book.SaveAs(file.Path);
        return file;
    }

    public void Dispose() => folder.Delete(recursive: true);
}

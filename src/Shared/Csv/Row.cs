namespace Devs.Csv;

/// <summary>A row, without its empty cells at the end.</summary>
internal readonly record struct Row(int Line, string[] Cells)
{
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";

    /// <summary>The column whose header is this name in any case, or else this name with a unit, or else -1.</summary>
    public int ColumnOf(string name)
    {
        var whole = Array.FindIndex(Cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (whole >= 0)
            return whole;
        return Array.FindIndex(Cells, cell => WithoutUnit(cell).Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    static string WithoutUnit(string header) => header.Split('(', '[')[0].Trim();
}

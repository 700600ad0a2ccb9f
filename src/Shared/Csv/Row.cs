namespace Devs.Csv;

/// <summary>A row, without its empty cells at the end.</summary>
internal readonly record struct Row(int Line, string[] Cells)
{
    /// <summary>Which cells a workbook holds as numbers or dates. Their text is in the invariant culture.</summary>
    public bool[]? Typed { get; init; }

    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";

    /// <summary>The column whose header is this name in any case, or else this name with a unit, or else -1.</summary>
    public int ColumnOf(string name)
    {
        var whole = Array.FindIndex(Cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (whole >= 0)
            return whole;
        return Array.FindIndex(Cells, cell => WithoutUnit(cell).Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    public bool HasColumns(string[] names)
    {
        var row = this;
        return Array.TrueForAll(names, name => row.ColumnOf(name) >= 0);
    }

    public bool IsTyped(int column) => Typed is { } typed && (uint)column < typed.Length && typed[column];

    /// <summary>A cell's name in a spreadsheet, such as <c>B5</c>.</summary>
    public string NameOf(int column)
    {
        var letters = "";
        for (var rest = column + 1; rest > 0; rest = (rest - 1) / 26)
            letters = (char)('A' + ((rest - 1) % 26)) + letters;
        return Invariant($"{letters}{Line}");
    }

    /// <summary>Such as <c>'soon' in cell B5</c>.</summary>
    public string Quote(int column) => $"{Quoted.Of(this[column])} in cell {NameOf(column)}";

    /// <summary>What a header has in brackets, such as <c>min</c>, or null.</summary>
    public string? UnitOf(int column) =>
        this[column].Split('(', '[', ')', ']') is [_, var unit, ..] ? unit.Trim() : null;

    static string WithoutUnit(string header) => header.Split('(', '[')[0].Trim();
}

namespace Devs.CdPlusPlus.Importing;

/// <summary>
/// Writes the initial values of single cells: a statement for each if they are few, and otherwise two tables and a
/// loop.
/// </summary>
internal static class ValueList
{
    const int MaxStatements = 100;
    const int ValuesPerLine = 20;

    /// <param name="code">The method that is being written.</param>
    /// <param name="values">The values.</param>
    /// <param name="assign">Makes the statement that gives a cell a value.</param>
    /// <param name="constantCell">Makes the index of a cell from its number.</param>
    /// <param name="computedCell">Makes the index of a cell from an expression for its number.</param>
    public static void Write(
        CodeWriter code,
        InitialValues values,
        Func<string, string, string> assign,
        Func<int, string> constantCell,
        Func<string, string> computedCell
    )
    {
        // Of several values for one cell, the last counts.
        var others = Enumerable
            .Reverse(values.Others)
            .DistinctBy(other => other.Cell)
            .Where(other => !other.Value.IsCopyOf(values.Fill))
            .OrderBy(other => other.Cell)
            .ToList();
        if (others.Count <= MaxStatements)
        {
            code.Lines(others.Select(other => assign(constantCell(other.Cell), Literal.Of(other.Value))));
            return;
        }
        code.Enclose(() =>
        {
            WriteTable(code, "ReadOnlySpan<int> Places", others.Select(other => Invariant($"{other.Cell}")));
            var valueType = others.Exists(other => other.Value.IsTuple) ? "CdppValue" : "double";
            WriteTable(code, $"ReadOnlySpan<{valueType}> Values", others.Select(other => Literal.Of(other.Value)));
            code.Lines(
                "for (int index = 0; index < Places.Length; index++)",
                $"    {assign(computedCell("Places[index]"), "Values[index]")}"
            );
        });
    }

    static void WriteTable(CodeWriter code, string declaration, IEnumerable<string> items)
    {
        code.Lines($"{declaration} =");
        code.Enclose(() => code.Lines(items.Chunk(ValuesPerLine).Select(row => $"{string.Join(", ", row)},")), "[];");
    }
}

namespace Devs.CdPlusPlus.Importing;

/// <summary>How imported code is laid out.</summary>
internal static class CodeLayout
{
    /// <summary>Writes lines after a blank one, or nothing if there are none.</summary>
    public static void Paragraph(this CodeWriter code, params IEnumerable<string> lines)
    {
        string[] all = [.. lines];
        if (all.Length != 0)
            code.Member(all);
    }

    /// <summary>
    /// Writes a body in brackets. All but the first character of <paramref name="brackets"/> closes it.
    /// </summary>
    public static void Enclose(this CodeWriter code, Action body, string brackets = "{}")
    {
        using (code.Block(closing: brackets[1..], opening: brackets[..1]))
            body();
    }

    public static void Method(
        this CodeWriter code,
        string? attribute,
        string signature,
        IReadOnlyList<string> statements
    )
    {
        code.Member(attribute, statements is [var only] ? $"{signature} => {only}" : signature);
        if (statements.Count != 1)
            code.Body(statements);
    }
}

namespace Devs.Editing.Text;

/// <summary>Moves code left or right. The inside of a string that spans lines is never moved.</summary>
internal static class Lines
{
    public static string Indent(string code, string indent) =>
        string.Join("\n", Split(code).Select(line => line.IsMovable ? indent + line.Text : line.Text));

    /// <summary>The code without its common indentation, and without blank lines around it.</summary>
    public static string Outdent(string code)
    {
        var lines = Split(code.TrimEnd());

        // The first line starts in the middle of a line of the file.
        var rest = lines.Skip(1).ToList();
        var margins = rest.Where(line => line.IsMovable)
            .Select(line => line.Text.Length - line.Text.TrimStart().Length);
        var margin = margins.DefaultIfEmpty().Min();
        var moved = rest.Select(line => line.IsMovable ? line.Text.Substring(margin) : line.Text);
        return string.Join("\n", moved.Prepend(lines[0].Text.TrimStart()).SkipWhile(string.IsNullOrWhiteSpace));
    }

    public static string Join(params IEnumerable<string?> parts) =>
        string.Join("\n", parts.Where(part => !string.IsNullOrWhiteSpace(part)));

    /// <summary>The statements of a block, or a statement that stands in its place.</summary>
    public static string Inside(StatementSyntax statement)
    {
        if (statement is not BlockSyntax block)
            return Outdent("\n" + statement.ToFullString());

        var span = TextSpan.FromBounds(block.OpenBraceToken.Span.End, block.CloseBraceToken.SpanStart);
        return Outdent(block.SyntaxTree.GetText().ToString(span));
    }

    /// <summary>A method's statements. An expression body reads as one.</summary>
    public static string BodyOf(MethodDeclarationSyntax method)
    {
        if (method.Body is { } block)
            return Inside(block);
        if (method.ExpressionBody?.Expression is not { } expression)
            return "";

        // An async method with no result returns nothing, like a void one.
        var isAsync = method.Modifiers.Any(SyntaxKind.AsyncKeyword);
        var hasResult = isAsync
            ? method.ReturnType.DescendantNodesAndSelf().OfType<GenericNameSyntax>().Any()
            : method.ReturnType.ToString() != "void";
        var keyword = hasResult && expression is not ThrowExpressionSyntax ? "return " : "";
        return Outdent($"{keyword}{expression};");
    }

    static List<(string Text, bool IsMovable)> Split(string code)
    {
        var tokens = code.Contains('"') ? SyntaxFactory.ParseTokens(code) : [];
        var strings = tokens.Where(token => token.Text.Contains('\n')).Select(token => token.Span).ToList();
        List<(string, bool)> lines = [];
        var start = 0;
        foreach (var line in code.Split('\n'))
        {
            var isInString = strings.Exists(span => span.Start < start && start < span.End);
            var isDirective = line.StartsWith("#", StringComparison.Ordinal);
            lines.Add((line, !isInString && !isDirective && !string.IsNullOrWhiteSpace(line)));
            start += line.Length + 1;
        }

        return lines;
    }
}

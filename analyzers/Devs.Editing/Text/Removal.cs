namespace Devs.Editing.Text;

/// <summary>Cuts nodes out of one file, with their commas, their documentation and the lines that they fill.</summary>
internal static class Removal
{
    public static IEnumerable<TextChange> Of(IReadOnlyCollection<SyntaxNode> nodes)
    {
        if (nodes.Count == 0)
            return [];

        var text = nodes.First().SyntaxTree.GetText();
        HashSet<SyntaxNode> doomed = [.. nodes];

        // A list that loses all its items goes too.
        while (doomed.Select(node => EmptiedBy(node, doomed)).FirstOrDefault(IsNew) is { } emptied)
            doomed.Add(emptied);

        var outermost = doomed.Where(node => !IsInside(node, doomed.Contains));
        var spans = Merge(outermost.SelectMany(node => SpansOf(node, doomed)));
        var lines = Merge(spans.Select(span => WithItsLines(text, span)));
        return Merge(lines.Select(span => WithSpareBlankLine(text, span))).Select(span => new TextChange(span, ""));

        bool IsNew(SyntaxNode? node) => node is not null && !doomed.Contains(node);
    }

    /// <summary>Whether a node lies in one that goes. An <c>if</c> goes without its <c>else</c>.</summary>
    public static bool IsInside(SyntaxNode node, Func<SyntaxNode, bool> goes) =>
        node.Ancestors().Any(outer => goes(outer) && (outer as IfStatementSyntax)?.Else?.Contains(node) != true);

    /// <summary>Whether nothing is left of a statement, not even an <c>else</c>.</summary>
    public static bool IsGone(StatementSyntax statement, Func<SyntaxNode, bool> goes) =>
        goes(statement) && (statement is not IfStatementSyntax { Else: { } next } || IsGone(next.Statement, goes));

    static SyntaxNode? EmptiedBy(SyntaxNode node, HashSet<SyntaxNode> doomed) =>
        node.Parent switch
        {
            ElseClauseSyntax clause when IsGone(clause.Statement, doomed.Contains) => clause,
            AttributeListSyntax list when list.Attributes.All(doomed.Contains) => list,
            AttributeArgumentListSyntax list when list.Arguments.All(doomed.Contains) => list,
            VariableDeclarationSyntax list when list.Variables.All(doomed.Contains) => list.Parent,
            ParameterListSyntax { Parent: TypeDeclarationSyntax { BaseList: null } } list
                when list.Parameters.All(doomed.Contains) => list,
            _ => null,
        };

    static IEnumerable<TextSpan> SpansOf(SyntaxNode node, HashSet<SyntaxNode> doomed)
    {
        // The branch goes, and what followed its "else" takes its place.
        if (node is IfStatementSyntax { Else: { } next })
            return [TextSpan.FromBounds(node.SpanStart, next.Statement.SpanStart)];

        var documentation = node.GetLeadingTrivia()
            .Where(trivia => trivia.GetStructure() is DocumentationCommentTriviaSyntax);
        var start =
            node is MemberDeclarationSyntax && documentation.Any()
                ? documentation.First().FullSpan.Start
                : node.SpanStart;
        var after = node.GetLastToken().GetNextToken();
        var isListItem =
            node
            is not (StatementSyntax or AttributeListSyntax or BaseParameterListSyntax or AttributeArgumentListSyntax);
        if (isListItem && after.IsKind(SyntaxKind.CommaToken) && after.Parent == node.Parent)
            return [TextSpan.FromBounds(start, EndWithSpaces(after))];

        // The last item takes the comma after the last one that stays.
        var whole = TextSpan.FromBounds(
            start,
            node is AttributeListSyntax ? EndWithSpaces(node.GetLastToken()) : node.Span.End
        );
        var kept = node.Parent!.ChildNodes().LastOrDefault(other => other.Span.End <= start && !doomed.Contains(other));
        var comma = kept?.GetLastToken().GetNextToken() ?? default;
        return isListItem && comma.IsKind(SyntaxKind.CommaToken)
            ? [TextSpan.FromBounds(comma.SpanStart, EndWithSpaces(comma)), whole]
            : [whole];
    }

    static int EndWithSpaces(SyntaxToken token) =>
        token.TrailingTrivia is [{ RawKind: (int)SyntaxKind.WhitespaceTrivia } space] ? space.Span.End : token.Span.End;

    // A comment at the end of the line is about the code that goes.
    static TextSpan WithItsLines(SourceText text, TextSpan span)
    {
        var first = text.Lines.GetLineFromPosition(span.Start);
        var last = text.Lines.GetLineFromPosition(span.End);
        var before = text.ToString(TextSpan.FromBounds(first.Start, span.Start));
        var after = text.ToString(TextSpan.FromBounds(span.End, Math.Max(span.End, last.End))).Trim();
        if (before.Trim().Length == 0 && (after.Length == 0 || after.StartsWith("//", StringComparison.Ordinal)))
            return TextSpan.FromBounds(first.Start, last.EndIncludingLineBreak);
        return after.Length == 0 ? TextSpan.FromBounds(first.Start + before.TrimEnd().Length, span.End) : span;
    }

    static TextSpan WithSpareBlankLine(SourceText text, TextSpan span)
    {
        var first = text.Lines.GetLineFromPosition(span.Start);
        var next = text.Lines.GetLineFromPosition(span.End);
        if (first.Start != span.Start || next.Start != span.End || first.LineNumber == 0)
            return span;

        var previous = text.Lines[first.LineNumber - 1];
        return (previous.ToString().Trim(), next.ToString().Trim()) switch
        {
            ("" or "{", "") => TextSpan.FromBounds(span.Start, next.EndIncludingLineBreak),
            ("", "}") => TextSpan.FromBounds(previous.Start, span.End),
            _ => span,
        };
    }

    static List<TextSpan> Merge(IEnumerable<TextSpan> spans)
    {
        List<TextSpan> merged = [];
        foreach (var span in spans.OrderBy(span => span.Start))
        {
            if (merged is [.., var last] && span.Start <= last.End)
                merged[^1] = TextSpan.FromBounds(last.Start, Math.Max(last.End, span.End));
            else
                merged.Add(span);
        }

        return merged;
    }
}

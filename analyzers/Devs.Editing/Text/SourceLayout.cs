namespace Devs.Editing.Text;

/// <summary>Writes new code into a file with the file's own indentation and line ends.</summary>
internal sealed class SourceLayout(SyntaxTree tree)
{
    const int MaxLineLength = 120;

    readonly SourceText text = tree.GetText();

    string LineBreak => text.Lines[0].EndIncludingLineBreak - text.Lines[0].End == 2 ? "\r\n" : "\n";

    public static TextChange Insert(int position, string newText) => new(new TextSpan(position, 0), newText);

    /// <summary>The position after a declaration's attributes.</summary>
    public static int StartOf(MemberDeclarationSyntax member) =>
        member.AttributeLists.LastOrDefault()?.GetLastToken().GetNextToken().SpanStart ?? member.SpanStart;

    public static TextChange AddArgument(AttributeSyntax attribute, string argument)
    {
        if (attribute.ArgumentList is not { } list)
            return Insert(attribute.Span.End, $"({argument})");

        var separator = list.Arguments.Count == 0 ? "" : ", ";
        return Insert(list.CloseParenToken.SpanStart, separator + argument);
    }

    /// <summary>
    /// Adds an attribute after the others: on its own line for a type, and on the same line for a member.
    /// </summary>
    public TextChange AddAttribute(MemberDeclarationSyntax member, string attribute)
    {
        var position = StartOf(member);
        var needsOwnLine = member is BaseTypeDeclarationSyntax && StartsLine(position);
        var separator = needsOwnLine ? LineBreak + IndentAt(position) : " ";
        return Insert(position, $"[{attribute}]{separator}");
    }

    /// <summary>Adds an item to a list, on a line of its own if the last item has one.</summary>
    public IEnumerable<TextChange> Append<TNode>(SeparatedSyntaxList<TNode> list, SyntaxToken open, string item)
        where TNode : SyntaxNode
    {
        if (list.Count == 0)
            return [Insert(open.Span.End, item)];

        var last = list.Last();
        var endsInComma = list.SeparatorCount == list.Count;
        var lastToken = endsInComma ? list.GetSeparator(list.Count - 1) : last.GetLastToken();
        var gap = StartsLine(last.SpanStart) ? LineBreak + IndentAt(last.SpanStart) : " ";
        var position = gap == " " ? lastToken.Span.End : EndOfLineAfter(lastToken);
        return endsInComma
            ? [Insert(position, $"{gap}{item},")]
            : [Insert(last.Span.End, ","), Insert(position, gap + item)];
    }

    /// <summary>Adds a member at the end of the class.</summary>
    public TextChange AddLastMember(TypeDeclarationSyntax type, params string[] lines)
    {
        var member = Indented(type, lines);
        var newLine = LineBreak + IndentAt(type.SpanStart);

        // A declaration such as "partial class M;" needs a body first.
        if (type.CloseBraceToken is not { IsMissing: false, Span.Length: > 0 } brace)
            return new(type.SemicolonToken.Span, newLine + "{" + member + newLine + "}");
        if (!StartsLine(brace.SpanStart))
            return Insert(brace.SpanStart, LineBreak + member + newLine);

        // Insert after the body's last line, which may end in a comment.
        var braceLine = text.Lines.GetLineFromPosition(brace.SpanStart);
        return Insert(text.Lines[braceLine.LineNumber - 1].End, LineBreak + member);
    }

    /// <summary>Adds a member after another, or as the first. One-line members of a kind stay together.</summary>
    public TextChange AddMember(TypeDeclarationSyntax type, MemberDeclarationSyntax? after, bool isAlike, string code)
    {
        var lines = code.Split('\n');
        var inside = TextSpan.FromBounds(type.OpenBraceToken.Span.End, type.CloseBraceToken.SpanStart);
        if (!type.CloseBraceToken.Span.IsEmpty && string.IsNullOrWhiteSpace(text.ToString(inside)))
            return new(inside, Indented(type, lines) + LineBreak + IndentAt(type.SpanStart));
        if (type.CloseBraceToken.Span.IsEmpty || !StartsLine(type.CloseBraceToken.SpanStart))
            return AddLastMember(type, lines);

        var member = Indented(type, lines);
        if (after is null)
            return Insert(EndOfLineAfter(type.OpenBraceToken), type.Members.Any() ? member + LineBreak : member);

        var staysTogether = isAlike && lines.Length == 1 && IsOneLine(after);
        return Insert(EndOfLineAfter(after.GetLastToken()), staysTogether ? member : LineBreak + member);
    }

    /// <summary>Replaces a method's statements. An arrow stays an arrow while one expression is enough.</summary>
    public TextChange SetBody(MethodDeclarationSyntax method, string statements)
    {
        var indent = IndentAt(StartOf(method));
        var inner = indent + UnitOf((TypeDeclarationSyntax)method.Parent!);
        var lines = statements.Length == 0 ? "" : LineBreak + Lines.Indent(statements, inner);
        var block = "{" + lines + LineBreak + indent + "}";
        if (method.Body is { } body)
            return new(body.Span, block);

        var arrow = method.ExpressionBody;
        if (arrow is not null && Snippets.AsExpression(statements) is { } expression)
            return new(arrow.Expression.Span, expression);

        var first = arrow?.ArrowToken ?? method.SemicolonToken;
        var start = first.GetPreviousToken().Span.End;
        var comments = text.ToString(TextSpan.FromBounds(start, arrow?.Expression.SpanStart ?? first.SpanStart));
        comments = comments.Remove(first.SpanStart - start, arrow is null ? 0 : first.Span.Length).TrimEnd();
        return new(TextSpan.FromBounds(start, method.Span.End), comments + LineBreak + indent + block);
    }

    /// <summary>A new method, as lines that are not yet indented for the class.</summary>
    public string Method(TypeDeclarationSyntax type, string signature, string statements)
    {
        if (statements.Length == 0)
            return signature + " { }";
        if (Snippets.AsExpression(statements) is { } body && signature.Length + body.Length < MaxLineLength - 10)
            return $"{signature} => {body};";
        return $"{signature}\n{{\n{Lines.Indent(statements, UnitOf(type))}\n}}";
    }

    /// <summary>One level of indentation.</summary>
    public string UnitOf(TypeDeclarationSyntax type)
    {
        var outer = IndentAt(type.SpanStart);
        var indents = type.Members.Select(member => IndentAt(member.SpanStart));
        return indents.FirstOrDefault(indent => indent.Length > outer.Length)?.Substring(outer.Length) ?? "    ";
    }

    public bool IsOneLine(SyntaxNode node) => text.Lines.IndexOf(node.SpanStart) == text.Lines.IndexOf(node.Span.End);

    public bool StartsLine(int position) =>
        text.Lines.GetLineFromPosition(position).Start + IndentAt(position).Length == position;

    public string IndentAt(int position) =>
        new([.. text.Lines.GetLineFromPosition(position).ToString().TakeWhile(char.IsWhiteSpace)]);

    // A comment that ends the line stays with its code.
    static int EndOfLineAfter(SyntaxToken token) =>
        token.TrailingTrivia is [.., { RawKind: (int)SyntaxKind.EndOfLineTrivia } end] ? end.SpanStart : token.Span.End;

    string Indented(TypeDeclarationSyntax type, string[] lines)
    {
        var indented = Lines.Indent(string.Join("\n", lines), IndentAt(type.SpanStart) + UnitOf(type));
        return LineBreak + indented.Replace("\n", LineBreak);
    }
}

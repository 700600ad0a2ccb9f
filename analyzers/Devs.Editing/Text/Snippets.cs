namespace Devs.Editing.Text;

/// <summary>
/// Small pieces of C#. What a user types is checked here, so that it cannot spill into the code around it.
/// </summary>
internal static class Snippets
{
    const int MaxLength = 100_000;

    public static string Escaped(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>A port's path as an attribute's argument. <c>nameof</c> cannot take an index.</summary>
    public static string PathArgument(string path) =>
        path.Contains('[') ? $"\"{path}\"" : $"nameof({string.Join(".", path.Split('.').Select(Escaped))})";

    /// <summary>A phase as an attribute's argument. Inside a generic class, C# allows only its name.</summary>
    public static string PhaseArgument(SyntaxNode place, string phase) =>
        place.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Any(type => type.Arity != 0)
            ? $"nameof({phase})"
            : phase;

    public static string Name(string name)
    {
        name = name.Trim();
        if (!SyntaxFacts.IsValidIdentifier(name) || name.Length > 200)
            throw new EditException($"'{name}' is not a name. Use letters, digits and _, and start with a letter.");
        if (SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None)
            throw new EditException($"'{name}' is a keyword of C#. Choose another name.");
        return name;
    }

    public static ExpressionSyntax Expression(string code) =>
        Whole(code, text => SyntaxFactory.ParseExpression(text), "an expression");

    public static TypeSyntax Type(string code) => Whole(code, text => SyntaxFactory.ParseTypeName(text), "a type");

    public static BlockSyntax Block(string statements) =>
        (BlockSyntax)SyntaxFactory.ParseStatement("{\n" + statements + "\n}");

    /// <summary>Checks statements. A last semicolon may be left out.</summary>
    public static string Statements(string code)
    {
        code = Lines.Outdent("\n" + code.Replace("\r\n", "\n"));
        if (code.Length <= MaxLength && !Block(code).ContainsDiagnostics)
            return code;

        _ = Whole(code + ";", Block, "a list of statements");
        return code + ";";
    }

    /// <summary>The expression that can follow an arrow in place of these statements, if there is one.</summary>
    public static string? AsExpression(string statements)
    {
        if (
            statements.Contains('\n') || Block(statements) is not { Statements: [var only], ContainsDiagnostics: false }
        )
            return null;
        if (only.ToString() != statements)
            return null;

        return only switch
        {
            ExpressionStatementSyntax statement => statement.Expression.ToString(),
            ReturnStatementSyntax statement => statement.Expression?.ToString(),
            ThrowStatementSyntax { Expression: { } thrown } => $"throw {thrown}",
            _ => null,
        };
    }

    public static bool IsComment(SyntaxTrivia trivia) =>
        trivia.Kind() is not (SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia);

    public static string? OrNull(string? text) => string.IsNullOrWhiteSpace(text) ? null : text!.Trim();

    static TNode Whole<TNode>(string code, Func<string, TNode> parse, string kind)
        where TNode : SyntaxNode
    {
        if (code.Length > MaxLength)
            throw new EditException("This code has more than 100,000 characters. Edit the file instead.");

        var node = parse(code.Trim().Replace("\r\n", "\n"));
        if (node.GetDiagnostics().FirstOrDefault() is { } error)
            throw new EditException($"'{code}' is not {kind} in C#: {Findings.MessageOf(error)}");
        return node;
    }
}

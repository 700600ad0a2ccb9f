namespace Devs.Editing.Fixes;

/// <summary>The fixes for processes.</summary>
internal static class ProcessFixes
{
    const string SimTask = "global::Devs.Processes.SimTask";

    public static Fix WriteProcess(FixContext context, string port)
    {
        var signature = $"async {SimTask} {context.FreeName($"On{port}")}({context["parameters"]})";
        var process = context.AddMember(
            $"[global::Devs.Processes.Process(nameof({Snippets.Escaped(port)}))]",
            $"{signature} => throw new global::System.NotImplementedException();"
        );
        return new("Process", $"Write a process for {port}", process);
    }

    public static IEnumerable<Fix> UseUsing(FixContext context)
    {
        // C# allows a using declaration only directly in a block.
        if (context.Enclosing<StatementSyntax>() is not { Parent: BlockSyntax } statement)
            yield break;

        const string Title = "Release the claim with 'using'";
        if (statement is LocalDeclarationStatementSyntax { Declaration.Variables.Count: 1 })
        {
            yield return new("Using", Title, SourceLayout.Insert(statement.SpanStart, "using "));
        }
        else if (statement is ExpressionStatementSyntax { Expression: AwaitExpressionSyntax })
        {
            yield return new(
                "Using",
                Title,
                SourceLayout.Insert(statement.SpanStart, $"using var {ClaimName(statement)} = ")
            );
        }
    }

    public static IEnumerable<Fix> UseTask(FixContext context)
    {
        var call = context.Node;

        // The change replaces a discard too.
        var whole = call.Parent as AssignmentExpressionSyntax ?? call;
        if (context["await"] is not null)
            yield return new("Await", "Await the task", new TextChange(whole.Span, $"await {call}"));
        if (context["start"] is not null)
            yield return new("Start", "Start the task", new TextChange(whole.Span, $"Start({call})"));
    }

    public static IEnumerable<Fix> ReturnSimTask(FixContext context)
    {
        var returnType = context.Node.Ancestors().FirstOrDefault(IsFunction) switch
        {
            MethodDeclarationSyntax method => method.ReturnType,
            LocalFunctionStatementSyntax function => function.ReturnType,
            _ => null,
        };
        if (returnType is null)
            yield break;

        var result = returnType.DescendantNodes().OfType<TypeArgumentListSyntax>().FirstOrDefault();
        yield return new("SimTask", "Return a SimTask", new TextChange(returnType.Span, $"{SimTask}{result}"));
    }

    public static IEnumerable<Fix> PassCancellation(FixContext context)
    {
        if (context.Enclosing<CatchClauseSyntax>() is not { } clause)
            yield break;

        var type = clause.Declaration?.Type.ToString() ?? "global::System.Exception";
        var name = clause.Declaration?.Identifier.Text;
        if (name is null or "")
            name = UnusedName(clause, "exception");

        // In a pattern, the simplifier would not shorten the full name.
        var cancellation = nameof(OperationCanceledException);
        if (context.SemanticModel.LookupNamespacesAndTypes(clause.SpanStart, name: cancellation).IsEmpty)
            cancellation = $"System.{cancellation}";

        var end = clause.Declaration?.Span.End ?? clause.CatchKeyword.Span.End;
        var header = $" ({type} {name}) when ({name} is not {cancellation})";
        var change = new TextChange(TextSpan.FromBounds(clause.CatchKeyword.Span.End, end), header);
        yield return new("Cancellation", "Let the cancellation pass", change);
    }

    static bool IsFunction(SyntaxNode node) =>
        node is MethodDeclarationSyntax or LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax;

    // "Fix all" sees only the old text, so the name tells the statement from earlier ones that may get a claim too.
    static string ClaimName(StatementSyntax statement)
    {
        var earlier = statement
            .FirstAncestorOrSelf<MemberDeclarationSyntax>()!
            .DescendantNodes()
            .TakeWhile(node => node != statement)
            .Count(node =>
                node is ExpressionStatementSyntax { Expression: AwaitExpressionSyntax wait }
                && wait.DescendantTokens().Any(token => token.Text is "Seize" or "SeizeAll")
            );
        return UnusedName(statement, earlier == 0 ? "claim" : $"claim{earlier + 1}");
    }

    static string UnusedName(SyntaxNode place, string wanted)
    {
        var tokens = place.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.DescendantTokens().ToList();
        while (tokens.Exists(token => token.ValueText == wanted))
            wanted += "_";
        return wanted;
    }
}

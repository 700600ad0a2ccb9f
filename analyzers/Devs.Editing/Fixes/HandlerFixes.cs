namespace Devs.Editing.Fixes;

/// <summary>The fixes for phases and handlers.</summary>
internal static class HandlerFixes
{
    public static IEnumerable<Fix> Unhandled(FixContext context)
    {
        if (context.Class is not { } type)
            return [];

        // A port that no phase reads more likely lacks a handler, so that fix comes first.
        var port = context["port"]!;
        if (context["phase"] is not { } phase)
        {
            Fix[] fixes =
            [
                WriteExternalHandler(context, port, phase: null),
                Ignore(context, type, port, $"Ignore {port}"),
            ];
            return context["process"] is null ? fixes : fixes.Prepend(ProcessFixes.WriteProcess(context, port));
        }

        var phaseMember = context.Enclosing<EnumMemberDeclarationSyntax>()!;
        return
        [
            Ignore(context, phaseMember, port, $"Ignore {port} in {phase}"),
            WriteExternalHandler(context, port, phase),
        ];
    }

    public static IEnumerable<Fix> Successor(FixContext context)
    {
        if (context.Enclosing<EnumMemberDeclarationSyntax>() is not { } member)
            yield break;

        var holdIn = member
            .AttributeLists.SelectMany(list => list.Attributes)
            .FirstOrDefault(attribute => context.SemanticModel.GetTypeInfo(attribute).Type?.Name == "HoldInAttribute");
        var then = context["then"];
        if (holdIn is not null && then is not null)
        {
            var argument = $"Then = {context.PhaseArgument(Snippets.Escaped(then))}";
            yield return new("Then", $"Go on to {then}", SourceLayout.AddArgument(holdIn, argument));
        }

        if (context["phase"] is { } phase)
        {
            var name = context.FreeName($"After{phase}");
            var handler = context.AddMember(
                $"[global::Devs.Internal({context.PhaseArgument(QualifiedPhase(context, phase))})]",
                $"void {name}() => PassivateIn({QualifiedPhase(context, then ?? phase)});"
            );
            yield return new("Internal", $"Write an internal handler for {phase}", handler);
        }
    }

    public static IEnumerable<Fix> UseRng(FixContext context)
    {
        const string Title = "Use the model's Rng";
        if (context.Node.Parent is not MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call })
            yield break;

        if (call.ArgumentList.Arguments is not [var low, var high])
        {
            yield return new("Rng", Title, new TextChange(context.Node.Span, "Rng"));
        }
        else if (low.NameColon is null && IsSimple(low.Expression))
        {
            // Rng has no Next(low, high). The replacement evaluates low twice, so low must have no side effects.
            var upper = IsSimple(high.Expression) ? $"{high.Expression}" : $"({high.Expression})";
            yield return new("Rng", Title, new TextChange(call.Span, $"({low} + Rng.Next({upper} - {low}))"));
        }
    }

    /// <summary>For CS0182: an attribute cannot take a member of an enum that is nested in a generic class.</summary>
    public static IEnumerable<Fix> UseNameOf(FixContext context)
    {
        var node = context.Node;
        if (context.DiagnosticId != "CS0182" || context.Enclosing<AttributeSyntax>() is not { } attribute)
            yield break;
        if (context.SemanticModel.GetTypeInfo(attribute).Type?.ContainingAssembly?.Name != "Devs")
            yield break;
        if (context.SemanticModel.GetSymbolInfo(node).Symbol is IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum })
            yield return new("NameOf", $"Use nameof({node})", new TextChange(node.Span, $"nameof({node})"));
    }

    static Fix Ignore(FixContext context, MemberDeclarationSyntax target, string port, string title) =>
        new("Ignores", title, context.AddAttribute(target, $"Ignores(nameof({Snippets.Escaped(port)}))"));

    static Fix WriteExternalHandler(FixContext context, string port, string? phase)
    {
        var title = $"Write a handler for {port}";
        var name = $"On{port}";
        var arguments = $"nameof({Snippets.Escaped(port)})";
        if (phase is not null)
        {
            title += $" in {phase}";
            name += $"In{phase}";
            arguments += $", {context.PhaseArgument(QualifiedPhase(context, phase))}";
        }

        var signature = $"void {context.FreeName(name)}({context["parameters"]})";
        var handler = context.AddMember(
            $"[global::Devs.External({arguments})]",
            $"{signature} => throw new global::System.NotImplementedException();"
        );
        return new("Handler", title, handler);
    }

    static bool IsSimple(ExpressionSyntax expression) => expression is LiteralExpressionSyntax or IdentifierNameSyntax;

    static string QualifiedPhase(FixContext context, string phase) =>
        $"{Snippets.Escaped(context["enum"]!)}.{Snippets.Escaped(phase)}";
}

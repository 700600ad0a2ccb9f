using System.Text.RegularExpressions;

namespace Devs.Editing.Fixes;

/// <summary>The fixes for declarations, and for the names in them.</summary>
internal static class DeclarationFixes
{
    public static IEnumerable<Fix> AddPartial(FixContext context)
    {
        if (context.Class is not { } type)
            yield break;

        var change = SourceLayout.Insert(type.Keyword.SpanStart, "partial ");
        yield return new("Partial", $"Make {type.Identifier} partial", change);
    }

    public static IEnumerable<Fix> AddAttribute(FixContext context)
    {
        var attribute = context["attribute"]!;
        var member = context["member"] is { } name
            ? context.Class?.Members.FirstOrDefault(candidate => Declares(candidate, name))
            : context.Enclosing<MemberDeclarationSyntax>();
        if (member is not null)
            yield return new("Attribute", $"Add [{attribute}]", context.AddAttribute(member, attribute));
    }

    public static IEnumerable<Fix> MakePort(FixContext context)
    {
        var member = context.Enclosing<MemberDeclarationSyntax>();
        var name = member switch
        {
            PropertyDeclarationSyntax { ExplicitInterfaceSpecifier: null } property => property.Identifier.Text,
            FieldDeclarationSyntax { Declaration.Variables: [var only] } => only.Identifier.Text,
            _ => null,
        };
        if (member is null || name is null)
            yield break;

        var accessModifiers = member.Modifiers.Where(modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind()));
        var access = string.Join(" ", accessModifiers.Select(modifier => modifier.Text).DefaultIfEmpty("public"));
        var attribute = context["attribute"] is { } missing ? $"[global::Devs.{missing}] " : "";
        var declaration = $"{attribute}{access} partial {context["type"]} {name} {{ get; }}";
        var span = TextSpan.FromBounds(SourceLayout.StartOf(member), member.Span.End);
        yield return new("Port", $"Make {name} a port", new TextChange(span, declaration));
    }

    public static IEnumerable<Fix> FixSignature(FixContext context)
    {
        if (context.Enclosing<MethodDeclarationSyntax>() is not { TypeParameterList: null } method)
            yield break;

        List<TextChange> changes = [];
        foreach (var modifier in method.Modifiers.Where(modifier => modifier.IsKind(SyntaxKind.StaticKeyword)))
            changes.Add(new(TextSpan.FromBounds(modifier.SpanStart, modifier.FullSpan.End), ""));
        changes.Add(new(method.ReturnType.Span, "void"));

        if (context["parameters"] is { } parameters)
        {
            // Keep the message parameter's name, because the body uses it.
            var oldName = method.ParameterList.Parameters.LastOrDefault()?.Identifier.Text;
            if (oldName is not (null or "index"))
                parameters = Regex.Replace(parameters, @"\bvalue$", oldName);
            changes.Add(new(method.ParameterList.Span, $"({parameters})"));
        }

        yield return new("Signature", $"Give {method.Identifier} the right signature", [.. changes]);
    }

    public static IEnumerable<Fix> Rename(FixContext context)
    {
        var oldName = context["old"]!;
        var newName = context["new"]!;
        var change = RenameIdentifier(context.Node, oldName, newName) ?? RenameInString(context.Node, oldName, newName);
        if (change is not null)
            yield return new("Rename", $"Change {oldName} to {newName}", change.Value);
    }

    static TextChange? RenameIdentifier(SyntaxNode node, string oldName, string newName)
    {
        // Leave a call's arguments alone.
        if (node is InvocationExpressionSyntax call)
            node = call.Expression;

        var identifiers = node.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken));
        var match = identifiers.LastOrDefault(token => token.ValueText == oldName);
        return match == default ? null : new TextChange(match.Span, Snippets.Escaped(newName));
    }

    static TextChange? RenameInString(SyntaxNode node, string oldName, string newName)
    {
        if (node is not LiteralExpressionSyntax literal)
            return null;

        var match = Regex.Match(literal.Token.Text, $@"\b{Regex.Escape(oldName)}\b", RegexOptions.RightToLeft);
        return match.Success ? new TextChange(new(literal.SpanStart + match.Index, match.Length), newName) : null;
    }

    static bool Declares(MemberDeclarationSyntax member, string name)
    {
        if (member is FieldDeclarationSyntax field)
            return field.Declaration.Variables.Any(variable => variable.Identifier.ValueText == name);
        return member is PropertyDeclarationSyntax property && property.Identifier.ValueText == name;
    }
}

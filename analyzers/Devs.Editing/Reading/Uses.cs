using System.Text.RegularExpressions;
using Devs.Analyzers.Reading;

namespace Devs.Editing.Reading;

/// <summary>A place that names a symbol: an identifier, or part of a string in one of our attributes.</summary>
internal sealed record Use(SyntaxNode Node, TextSpan Span);

/// <summary>Finds the uses of a symbol in the project's files.</summary>
internal static class Uses
{
    public static IEnumerable<Use> Of(Snapshot snapshot, ISymbol symbol)
    {
        var name = symbol.Name;
        var isPrivate =
            symbol is ILocalSymbol
            || (symbol is not INamedTypeSymbol && symbol.DeclaredAccessibility == Accessibility.Private);
        var owners = symbol.ContainingType?.Locations.Select(place => place.SourceTree).ToList() ?? [];
        var scope = snapshot.Files.Values.Where(tree => !isPrivate || owners.Contains(tree));
        foreach (var tree in scope.Where(tree => tree.ToString().Contains(name)))
        {
            foreach (var token in tree.GetRoot().DescendantTokens(descendIntoTrivia: true))
            {
                if (token.Parent is SimpleNameSyntax node && token.ValueText == name && Names(snapshot, node, symbol))
                    yield return new(node, token.Span);
                else if (token.IsKind(SyntaxKind.StringLiteralToken) && token.ValueText.Contains(name))
                    foreach (var span in SpansInString(snapshot, token, symbol))
                        yield return new(token.Parent!, span);
            }
        }
    }

    public static bool Names(Snapshot snapshot, SimpleNameSyntax name, ISymbol symbol)
    {
        var found = snapshot.SymbolOf(name);
        if (symbol is INamedTypeSymbol && found is IMethodSymbol { MethodKind: MethodKind.Constructor })
            found = found.ContainingType;
        return AreSame(found, symbol);
    }

    /// <summary>The name of one of our attributes, such as "Couple", or null for any other.</summary>
    public static string? DevsName(Snapshot snapshot, AttributeSyntax attribute)
    {
        var type = snapshot.SemanticsOf(attribute.SyntaxTree).GetTypeInfo(attribute).Type;
        return type is not null && (type.IsDevsType() || type.IsProcessType())
            ? type.Name.Replace("Attribute", "")
            : null;
    }

    // A port has two symbols: the user's declaration and the generated body.
    static bool AreSame(ISymbol? one, ISymbol other) => Declared(one).IsSameAs(Declared(other));

    static ISymbol? Declared(ISymbol? symbol) =>
        (symbol?.OriginalDefinition as IPropertySymbol)?.PartialDefinitionPart ?? symbol?.OriginalDefinition;

    // As in [Couple("nodes[0].Out", "In")] or [HoldIn("time")].
    static IEnumerable<TextSpan> SpansInString(Snapshot snapshot, SyntaxToken literal, ISymbol symbol)
    {
        if (literal.Parent?.Parent is not AttributeArgumentSyntax { Parent.Parent: AttributeSyntax attribute })
            yield break;
        if (attribute.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } part)
            yield break;
        if (DevsName(snapshot, attribute) is not { } kind || kind.StartsWith("State", StringComparison.Ordinal))
            yield break;

        var model = snapshot.SemanticsOf(part.SyntaxTree).GetDeclaredSymbol(part)!;
        var phases = snapshot.DeclarationOf(model)?.PhaseEnum?.GetMembers() ?? [];
        var parameters = model.InstanceConstructors.SelectMany(constructor => constructor.Parameters);
        ITypeSymbol? owner = model;
        foreach (Match segment in Regex.Matches(literal.Text, @"[^\W\d]\w*"))
        {
            var candidates = (owner?.MembersNamed(segment.Value) ?? []).Concat(phases).Concat(parameters);
            var member = candidates.FirstOrDefault(candidate => candidate.Name == segment.Value);
            if (AreSame(member, symbol))
                yield return new(literal.SpanStart + segment.Index, segment.Length);
            owner = ComponentReader.ElementOf(member.ValueType()).Type;
        }
    }
}

namespace Devs.Analyzers.SyntaxAnalysis;

/// <summary>What one use of a field does to it, or to the object that it holds, as far as syntax shows.</summary>
internal readonly record struct FieldAccess(bool Reads, bool Writes)
{
    /// <summary>Climbs from a field through its members and elements, to what is done with them.</summary>
    public static FieldAccess Of(SyntaxNode node, ITypeSymbol? type)
    {
        // The last member named on a value of the type, if any.
        string? member = null;
        for (; ; node = node.Parent)
        {
            switch (node.Parent)
            {
                case MemberAccessExpressionSyntax access when access.Expression == node:
                    if (member is not null)
                        type = type?.MembersNamed(member).FirstOrDefault().ValueType();
                    member = access.Name.Identifier.ValueText;
                    break;
                case ElementAccessExpressionSyntax element when element.Expression == node:
                    type = member is null ? (type as IArrayTypeSymbol)?.ElementType : null;
                    member = null;
                    break;
                case not null when Uses.IsPassedThrough(node):
                    break;
                case ConditionalAccessExpressionSyntax conditional when conditional.Expression == node:
                    return new(Reads: true, Writes: ChangesIfNotNull(type, conditional.WhenNotNull));
                case InvocationExpressionSyntax:
                    return new(Reads: true, Writes: member is not null && Changes(type, member));
                default:
                    return Uses.AccessOf(node);
            }
        }
    }

    static bool ChangesIfNotNull(ITypeSymbol? type, ExpressionSyntax rest) =>
        rest is InvocationExpressionSyntax { Expression: MemberBindingExpressionSyntax call }
            ? Changes(type, call.Name.Identifier.ValueText)
            : rest is AssignmentExpressionSyntax;

    /// <summary>Guesses whether a method changes its object, from its return type and its name.</summary>
    static bool Changes(ITypeSymbol? type, string method)
    {
        if (IsImmutable(type) || method is "CopyTo" or "ForEach" or "Deconstruct")
            return false;

        return type?.MembersNamed(method).FirstOrDefault() is IMethodSymbol { ReturnsVoid: true, IsReadOnly: false }
            || CollectionMethods.SeemsToChange(method);
    }

    static bool IsImmutable(ITypeSymbol? type) =>
        type
            is { IsReadOnly: true }
                or { SpecialType: SpecialType.System_String }
                or { TypeKind: TypeKind.Delegate }
                or { ContainingNamespace.Name: "Immutable" };
}

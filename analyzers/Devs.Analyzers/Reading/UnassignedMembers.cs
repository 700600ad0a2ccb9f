namespace Devs.Analyzers.Reading;

/// <summary>Recognises, from syntax alone, the fields and auto-properties that nothing gives a value.</summary>
internal static class UnassignedMembers
{
    public static bool IsNeverAssigned(ISymbol member)
    {
        if (member.IsAbstract || member.IsImplicitlyDeclared || member.IsGenerated())
            return false;
        if (member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true })
            return false;
        return StartsEmptyAndIsClosed(member) && !MemberUses.Of(member.ContainingType).IsEverAssigned(member.Name);
    }

    /// <summary>Whether the member has no real initializer, and only its own type can assign to it.</summary>
    static bool StartsEmptyAndIsClosed(ISymbol member)
    {
        switch (member.DeclaringSyntaxReferences[0].GetSyntax())
        {
            case VariableDeclaratorSyntax field:
                var isClosed =
                    member is IFieldSymbol { IsReadOnly: true } or { DeclaredAccessibility: Accessibility.Private };
                return isClosed && IsEmpty(field.Initializer);
            case PropertyDeclarationSyntax { AccessorList.Accessors: [{ Body: null, ExpressionBody: null }] } property:
                return IsEmpty(property.Initializer);
            default:
                return false;
        }
    }

    // No initializer, or one such as "null" or "default!".
    static bool IsEmpty(EqualsValueClauseSyntax? initializer) =>
        initializer?.Value
            is null
                or LiteralExpressionSyntax
                or PostfixUnaryExpressionSyntax { Operand: LiteralExpressionSyntax };
}

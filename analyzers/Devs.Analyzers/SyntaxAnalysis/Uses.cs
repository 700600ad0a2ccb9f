namespace Devs.Analyzers.SyntaxAnalysis;

/// <summary>Questions about one use of a name that syntax alone can answer.</summary>
internal static class Uses
{
    /// <summary>False for an attribute list or a <c>nameof</c>, which mention names and do not use them.</summary>
    public static bool MayHoldUses(SyntaxNode node) =>
        node
            is not (
                AttributeListSyntax
                or InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } }
            );

    /// <summary>The name in <c>Name</c>, <c>this.Name</c> or <c>base.Name</c>.</summary>
    public static string? MemberNameOnThis(SyntaxNode expression)
    {
        if (expression is MemberAccessExpressionSyntax { Expression: InstanceExpressionSyntax } access)
            expression = access.Name;
        return (expression as SimpleNameSyntax)?.Identifier.ValueText;
    }

    /// <summary>The argument that a call gives for a parameter, by name or by position.</summary>
    public static ExpressionSyntax? ArgumentOf(InvocationExpressionSyntax call, int position, string parameter)
    {
        var arguments = call.ArgumentList.Arguments;
        for (var index = 0; index < arguments.Count; index++)
        {
            var name = arguments[index].NameColon?.Name.Identifier.ValueText;
            if (name == parameter || (name is null && index == position))
                return arguments[index].Expression;
        }

        return null;
    }

    /// <summary>Whether an expression is assigned, or handed by reference to code that may assign it.</summary>
    public static bool IsAssigned(SyntaxNode use) => AccessOf(use).Writes;

    /// <summary>
    /// What is done to the variable that an expression names, leaving aside the object that it holds.
    /// </summary>
    public static FieldAccess AccessOf(SyntaxNode use)
    {
        while (IsPassedThrough(use))
            use = use.Parent!;

        switch (use.Parent)
        {
            case AssignmentExpressionSyntax assignment when assignment.Left == use:
                return new(Reads: !assignment.IsKind(SyntaxKind.SimpleAssignmentExpression), Writes: true);
            case ArgumentSyntax argument:
                var isOut = argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword);
                return new(Reads: !isOut, Writes: isOut || argument.RefKindKeyword.IsKind(SyntaxKind.RefKeyword));
            default:
                return new(Reads: true, Writes: ChangesOperand(use.Parent));
        }
    }

    /// <summary>Whether the node's parent only wraps it: in brackets, in a tuple, or with a <c>!</c>.</summary>
    public static bool IsPassedThrough(SyntaxNode node) =>
        node.Parent
            is ParenthesizedExpressionSyntax
                or TupleExpressionSyntax
                or ArgumentSyntax { Parent: TupleExpressionSyntax }
                or PostfixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.SuppressNullableWarningExpression };

    static bool ChangesOperand(SyntaxNode? operation) =>
        operation?.Kind()
            is SyntaxKind.PreIncrementExpression
                or SyntaxKind.PreDecrementExpression
                or SyntaxKind.PostIncrementExpression
                or SyntaxKind.PostDecrementExpression
                or SyntaxKind.RefExpression
                or SyntaxKind.AddressOfExpression;
}

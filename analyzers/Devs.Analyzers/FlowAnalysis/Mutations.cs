namespace Devs.Analyzers.FlowAnalysis;

/// <summary>Finds the changes that code makes, and the member whose state each one changes.</summary>
internal static class Mutations
{
    const int MaxHops = 16;

    /// <summary>What an operation changes: the target of an assignment, or the collection that a call alters.</summary>
    public static IOperation? TargetOf(IOperation operation)
    {
        if (operation is IInvocationOperation { Instance: not null, TargetMethod: var method })
        {
            var isMutating = CollectionMethods.Changes(method.Name) && IsMutableCollection(method.ContainingType);
            return isMutating ? operation.Receiver() : null;
        }

        var isStorage =
            operation
            is IFieldReferenceOperation
                or IPropertyReferenceOperation
                or IArrayElementReferenceOperation
                or IImplicitIndexerReferenceOperation
                or IParameterReferenceOperation;
        if (!isStorage || !operation.IsWritten())
            return null;

        // Filling a cache with ??= does not count, and nor does taking a reference.
        var isCacheOrReference =
            operation.Parent is ICoalesceAssignmentOperation or ISimpleAssignmentOperation { IsRef: true }
            || operation.Syntax.Parent is RefExpressionSyntax;
        return isCacheOrReference ? null : operation;
    }

    /// <summary>The whole call, assignment or increment that makes a change.</summary>
    public static IOperation WholeExpression(IOperation change)
    {
        if (change is IInvocationOperation)
            return change;
        return change.Parent is IAssignmentOperation or IIncrementOrDecrementOperation ? change.Parent : change;
    }

    public static bool IsMutableCollection(ITypeSymbol type)
    {
        var space = type.ContainingNamespace?.ToDisplayString();
        if (
            space
            is not (
                "System.Collections.Generic"
                or "System.Collections"
                or "System.Collections.Concurrent"
                or "System.Text"
            )
        )
            return false;

        return type is { IsReferenceType: true, Name: not ("IEnumerable" or "Encoding") }
            && !type.Name.Contains("ReadOnly")
            && !type.Name.Contains("Comparer");
    }

    /// <summary>
    /// The model's member, or the static member, whose state an operation changes. Null if the operation changes
    /// something else, or if that cannot be told.
    /// </summary>
    public static ISymbol? ChangedMember(ModelCode code, IOperation operation, Frame frame)
    {
        var target = TargetOf(operation);

        // Assigning to a variable changes only the variable. Changing an object changes it wherever it came from.
        var changesObject = operation is IInvocationOperation;
        for (var hops = 0; target is not null && hops < MaxHops; hops++)
        {
            target = target.WithoutConversions();
            switch (target)
            {
                case IMemberReferenceOperation { Instance: null } member:
                    return member.Member;
                case IMemberReferenceOperation member when member.Instance.IsThis() && frame.RunsOnModel:
                    return member.Member;
                case IParameterReferenceOperation { Parameter: var parameter } when IsCaptured(parameter, frame):
                    return parameter;
                case IParameterReferenceOperation { Parameter: var parameter }
                    when changesObject && IsObjectFromCaller(parameter, frame):
                    target = frame.Call!.ArgumentFor(parameter.Ordinal);
                    frame = frame.Caller!;
                    break;
                case IInstanceReferenceOperation when target.IsThis() && !frame.RunsOnModel && frame.Caller is not null:
                    target = frame.Call!.Receiver();
                    frame = frame.Caller;
                    break;
                case ILocalReferenceOperation { Local: var local } when changesObject && local.Type.IsReferenceType:
                    target = code.Bodies.AssignmentsTo(local, frame.Body) is [var only] ? only.Value : null;
                    break;
                case IMemberReferenceOperation or IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation:
                    target = target.Receiver();
                    changesObject = true;
                    break;
                default:
                    return null;
            }
        }

        return null;
    }

    /// <summary>Whether the parameter belongs to the model's primary constructor, and serves as a field here.</summary>
    static bool IsCaptured(IParameterSymbol parameter, Frame frame) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
        && frame.RunsOnModel
        && !frame.Body.Owner.IsSameAs(parameter.ContainingSymbol);

    static bool IsObjectFromCaller(IParameterSymbol parameter, Frame frame) =>
        parameter.Type.IsReferenceType
        && frame.Caller is not null
        && frame.Body.Owner.IsSameAs(parameter.ContainingSymbol);
}

namespace Devs.Analyzers.FlowAnalysis;

/// <summary>Questions about operations that several rules ask.</summary>
internal static class Operations
{
    public static Location Place(this IOperation operation) => operation.Syntax.GetLocation();

    /// <summary>The operation inside any built-in conversions.</summary>
    public static IOperation WithoutConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { OperatorMethod: null } conversion)
            operation = conversion.Operand;
        return operation;
    }

    public static bool IsThis(this IOperation? operation) =>
        operation?.WithoutConversions()
            is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    /// <summary>The variable or member that the operation names.</summary>
    public static ISymbol? ReferencedSymbol(this IOperation? operation) =>
        operation switch
        {
            IMemberReferenceOperation member => member.Member,
            ILocalReferenceOperation local => local.Local,
            IParameterReferenceOperation parameter => parameter.Parameter,
            _ => null,
        };

    /// <summary>The <c>a</c> of <c>a.b</c>, <c>a?.b</c>, <c>a.M()</c> or <c>a[i]</c>.</summary>
    public static IOperation? Receiver(this IOperation operation)
    {
        var instance = operation switch
        {
            IMemberReferenceOperation member => member.Instance,
            IInvocationOperation call => call.Instance,
            IArrayElementReferenceOperation element => element.ArrayReference,
            IImplicitIndexerReferenceOperation element => element.Instance,
            IInlineArrayAccessOperation element => element.Instance,
            _ => null,
        };
        var receiver = instance?.WithoutConversions();
        if (receiver is not IConditionalAccessInstanceOperation placeholder)
            return receiver;

        var conditionalAccess = placeholder
            .Ancestors()
            .OfType<IConditionalAccessOperation>()
            .FirstOrDefault(access => access.WhenNotNull.Syntax.Span.Contains(operation.Syntax.Span));
        return conditionalAccess?.Operation.WithoutConversions();
    }

    /// <summary>For <c>a.b[i].c</c>: itself, <c>a.b[i]</c>, <c>a.b</c> and <c>a</c>.</summary>
    public static IEnumerable<IOperation> AndReceivers(this IOperation? operation)
    {
        for (; operation is not null; operation = operation.Receiver())
            yield return operation;
    }

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null and not ILocalFunctionOperation; parent = parent.Parent)
            yield return parent;
    }

    /// <summary>The operation and all within it, leaving out the code of lambdas and local functions.</summary>
    public static IEnumerable<IOperation> OwnParts(this IOperation operation)
    {
        var pending = new Stack<IOperation>([operation]);
        while (pending.Count != 0)
        {
            var part = pending.Pop();
            yield return part;
            foreach (var child in part.ChildOperations.Reverse())
            {
                if (child is not (IAnonymousFunctionOperation or ILocalFunctionOperation))
                    pending.Push(child);
            }
        }
    }

    /// <summary>The lambda or local function that holds the operation, or else the whole body of its member.</summary>
    public static IOperation EnclosingFunction(this IOperation operation)
    {
        while (
            operation.Parent is { } parent && operation is not (IAnonymousFunctionOperation or ILocalFunctionOperation)
        )
            operation = parent;
        return operation;
    }

    /// <summary>The whole body of the member that holds the operation.</summary>
    public static IOperation Root(this IOperation operation)
    {
        while (operation.Parent is { } parent)
            operation = parent;
        return operation;
    }

    /// <summary>The value that a call passes to the parameter of this name.</summary>
    public static IOperation? ArgumentNamed(this IOperation call, string parameter) =>
        call
            .ChildOperations.OfType<IArgumentOperation>()
            .FirstOrDefault(argument => argument.Parameter?.Name == parameter)
            ?.Value;

    public static IAnonymousFunctionOperation? EnclosingLambda(this IOperation operation) =>
        operation.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault();

    /// <summary>
    /// Whether the operation is in a lambda that may run later. One passed to <c>ForEach</c> runs at once.
    /// </summary>
    public static bool IsDeferred(this IOperation operation) =>
        operation.Ancestors().OfType<IAnonymousFunctionOperation>().Any(lambda => !IsForEachArgument(lambda));

    /// <summary>Whether a run of the body might skip the operation.</summary>
    public static bool IsConditional(this IOperation operation, Body body) =>
        operation.Ancestors().Any(MaySkipChildren)
        || body.Operations.Exists(other => IsJump(other) && other.Syntax.Span.End <= operation.Syntax.SpanStart);

    /// <summary>
    /// Whether the operation is assigned to, or passed by reference to something that may assign to it.
    /// </summary>
    public static bool IsWritten(this IOperation operation) =>
        operation.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == operation
                || assignment is ISimpleAssignmentOperation { IsRef: true },
            IIncrementOrDecrementOperation or IAddressOfOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            ITupleOperation tuple => tuple.IsWritten(),
            _ => operation.Syntax.Parent is RefExpressionSyntax,
        };

    public static bool IsCurrentPhase(this IOperation operation) =>
        operation is IPropertyReferenceOperation or IInvalidOperation
        && Uses.MemberNameOnThis(operation.Syntax) == "CurrentPhase";

    public static IOperation? OperationOf(this SemanticModel semanticModel, SyntaxNode expression)
    {
        while (expression is ParenthesizedExpressionSyntax parentheses)
            expression = parentheses.Expression;
        return semanticModel.GetOperation(expression);
    }

    public static IOperation? ArgumentFor(this IOperation call, int ordinal)
    {
        var arguments = call switch
        {
            IInvocationOperation invocation => invocation.Arguments,
            IObjectCreationOperation creation => creation.Arguments,
            IPropertyReferenceOperation indexer => indexer.Arguments,
            _ => [],
        };
        return arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;
    }

    /// <summary>The method or constructor that an operation calls, or the conversion that it applies.</summary>
    public static IMethodSymbol? CalledMethod(this IOperation operation) =>
        operation switch
        {
            IObjectCreationOperation creation => creation.Constructor,
            IInvocationOperation call => call.TargetMethod,
            IConversionOperation conversion => conversion.OperatorMethod,
            _ => null,
        };

    /// <summary>The values that a call passes to parameters, and that an object initializer gives to members.</summary>
    public static IEnumerable<(ISymbol Input, IOperation Value)> Inputs(this IOperation operation)
    {
        if (operation is IConversionOperation { OperatorMethod.Parameters: [var converted] } conversion)
            yield return (converted, conversion.Operand);

        foreach (var argument in operation.ChildOperations.OfType<IArgumentOperation>())
        {
            if (argument.Parameter is { } parameter)
                yield return (parameter, argument.Value);
        }

        if (operation is not IObjectCreationOperation { Initializer: { } initializer })
            yield break;

        foreach (var assignment in initializer.Initializers.OfType<ISimpleAssignmentOperation>())
        {
            if (assignment.Target is IMemberReferenceOperation target)
                yield return (target.Member, assignment.Value);
        }
    }

    public static bool NeverReturns(this IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { IsStatic: true, ReturnsVoid: true } method }
        && method.GetAttributes().Any(data => data.AttributeClass?.Name == "DoesNotReturnAttribute");

    public static bool IsRandom(this ITypeSymbol? type) =>
        type is { Name: "Random", ContainingNamespace.Name: "System" };

    // A lambda's parents are the creation of its delegate, the argument, and the call.
    static bool IsForEachArgument(IAnonymousFunctionOperation lambda) =>
        lambda.Parent?.Parent?.Parent is IInvocationOperation { TargetMethod.Name: "ForEach" };

    public static bool MaySkipChildren(IOperation operation) =>
        operation
            is IConditionalOperation
                or ISwitchOperation
                or ISwitchExpressionOperation
                or ILoopOperation
                or IConditionalAccessOperation
                or ICoalesceOperation
                or ICatchClauseOperation
                or IAnonymousFunctionOperation
                or IBinaryOperation
                {
                    OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr
                };

    static bool IsJump(IOperation operation) =>
        operation is IReturnOperation or IBranchOperation { BranchKind: BranchKind.GoTo };
}

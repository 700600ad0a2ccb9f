using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds what a handler allocates on every event. It is off by default.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AllocationAnalyzer() : ModelAnalyzer(Descriptors.Allocation)
{
    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code) =>
        from entryPoint in code.EntryPoints
        let runsOften = RunsForOrdinaryEvents(code, entryPoint)
        from frame in entryPoint.Frames
        from operation in frame.Body.Operations
        let allocation = DescribeAllocation(operation)
        where allocation is not null && !IsExcused(operation, frame)
        where runsOften || frame.CallChain(operation).Any(step => step.Operation.IsInWaitingLoop())
        let site = code.ReportingSite(operation, frame)
        where site is not null
        select new DiagnosticInfo(
            Descriptors.Allocation,
            site.Place(),
            $"'{entryPoint.Name}' allocates {allocation} each time {(runsOften ? "it" : "its loop")} runs; "
                + "use a struct, or create it once and keep it in a field"
        );

    static bool RunsForOrdinaryEvents(ModelCode code, EntryPoint entryPoint) =>
        entryPoint.Kind != HandlerKind.Initialize
        && !code.Model.Restructures.Exists(handler => handler.Method.IsSameAs(entryPoint.Method));

    // An exception is rare, ??= allocates once, and an allocation inside another is reported with that one.
    static bool IsExcused(IOperation operation, Frame frame) =>
        frame
            .CallChain(operation)
            .SelectMany(step => step.Operation.Ancestors())
            .Any(outer =>
                outer is IThrowOperation or ICoalesceAssignmentOperation || DescribeAllocation(outer) is not null
            );

    static string? DescribeAllocation(IOperation operation)
    {
        if (operation.ConstantValue.HasValue || IsSharedEmptyArray(operation))
            return null;

        return operation switch
        {
            _ when CreatesObject(operation) => "an object",
            _ when BuildsString(operation) => "a string",
            IArrayCreationOperation => "an array",
            ICollectionExpressionOperation { Type.IsRefLikeType: false } => "a collection",
            IInvocationOperation { TargetMethod.Name: "ToArray" or "ToList" } => "a collection",
            IInvocationOperation call when IsLinqQuery(call) => "a query",
            IConversionOperation conversion when IsBoxing(conversion) => "a box for a value",
            IDelegateCreationOperation { Target: IMethodReferenceOperation { Instance: not null } } => "a delegate",
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } when Captures(lambda) =>
                "a closure",
            _ => null,
        };
    }

    static bool IsSharedEmptyArray(IOperation operation) =>
        operation
            is IArrayCreationOperation { IsImplicit: true, Initializer.ElementValues.IsEmpty: true }
                or ICollectionExpressionOperation { Elements.IsEmpty: true, Type: IArrayTypeSymbol };

    static bool CreatesObject(IOperation operation) =>
        operation is IObjectCreationOperation or IAnonymousObjectCreationOperation or IWithOperation
        && operation.Type is { IsReferenceType: true };

    static bool BuildsString(IOperation operation)
    {
        if (operation is IInterpolatedStringOperation)
            return operation.Parent is not IInterpolatedStringHandlerCreationOperation;
        if (operation.Type?.SpecialType != SpecialType.System_String)
            return false;
        if (operation is IInvocationOperation call)
            return call.TargetMethod.Name is "ToString" or "Format" or "Concat" or "Join" or "Substring";
        return operation is IBinaryOperation or ICompoundAssignmentOperation;
    }

    static bool IsLinqQuery(IInvocationOperation call) =>
        call.TargetMethod.ContainingType is { Name: "Enumerable", ContainingNamespace.Name: "Linq" }
        && call.Type?.Name is "IEnumerable" or "IOrderedEnumerable";

    static bool IsBoxing(IConversionOperation conversion) =>
        conversion.GetConversion().IsBoxing && conversion.Operand.Type is { IsValueType: true };

    static bool Captures(IAnonymousFunctionOperation lambda) =>
        lambda.Descendants().Any(part => part.IsThis() || IsOuterVariable(part.ReferencedSymbol(), lambda.Syntax));

    static bool IsOuterVariable(ISymbol? symbol, SyntaxNode lambda) =>
        symbol is ILocalSymbol { IsConst: false } or IParameterSymbol
        && !symbol.Locations.Any(location =>
            location.SourceTree == lambda.SyntaxTree && lambda.Span.Contains(location.SourceSpan)
        );
}

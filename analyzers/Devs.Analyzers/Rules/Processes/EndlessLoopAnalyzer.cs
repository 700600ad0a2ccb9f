using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds loops of a process in which no time passes, and that nothing else can end.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EndlessLoopAnalyzer() : ProcessAnalyzer(OperationKind.Loop, Descriptors.LoopNeverWaits)
{
    private protected override DiagnosticInfo? Check(OperationAnalysisContext context)
    {
        var loop = (ILoopOperation)context.Operation;
        if (loop is not (IWhileLoopOperation or IForLoopOperation) || !FunctionOf(context).IsAsyncSimTask())
            return null;

        var parts = loop.OwnParts().ToList();
        if (parts.Exists(part => MayPassTime(part) || MayLeave(part, loop)))
            return null;

        var condition = (loop as IWhileLoopOperation)?.Condition ?? (loop as IForLoopOperation)?.Condition;
        var location = loop.Syntax.GetFirstToken().GetLocation();
        if (condition is null || condition.ConstantValue.Value is true || WaitsForClock(condition, loop))
        {
            var message = "no time passes in this loop, so it never ends; await Hold or another wait in it";
            return new(Descriptors.LoopNeverWaits, location, message);
        }

        if (!IsPolling(loop, condition))
            return null;

        var advice = "nothing else runs while this loop tests its condition; await WaitUntil(() => …) in its place";
        return new(Descriptors.LoopNeverWaits, location, advice);
    }

    static bool MayPassTime(IOperation part)
    {
        if (part is not IAwaitOperation { Operation: var task })
            return part is IForEachLoopOperation { IsAsynchronous: true };

        return task.ProcessMethodName() != "Hold" || task.ArgumentFor(0)?.Syntax.ToString() != "0";
    }

    static bool MayLeave(IOperation part, ILoopOperation loop) =>
        part switch
        {
            IReturnOperation or IThrowOperation or IInvalidOperation => true,
            IBranchOperation branch => branch.BranchKind == BranchKind.GoTo || branch.Target.IsSameAs(loop.ExitLabel),
            _ => part.NeverReturns(),
        };

    /// <summary>Whether the condition compares <c>Now</c> with something that the loop leaves as it is.</summary>
    static bool WaitsForClock(IOperation condition, ILoopOperation loop) =>
        condition is IBinaryOperation comparison
        && (IsNow(comparison.LeftOperand) || IsNow(comparison.RightOperand))
        && comparison.ChildOperations.All(operand => IsNow(operand) || IsFixed(operand.WithoutConversions(), loop));

    static bool IsNow(IOperation operand) =>
        operand is IPropertyReferenceOperation { Property.Name: "Now" } now && now.Instance.IsThis();

    static bool IsFixed(IOperation operand, ILoopOperation loop) =>
        operand switch
        {
            { ConstantValue.HasValue: true } => true,
            IFieldReferenceOperation field => field.Field.IsReadOnly && field.Instance.IsThis(),
            IPropertyReferenceOperation { Property: { SetMethod: null or { IsInitOnly: true } } property } member =>
                member.Instance.IsThis() && AssignmentFinder.IsAutoProperty(property),
            ILocalReferenceOperation or IParameterReferenceOperation => !MayBeWrittenIn(
                loop,
                operand.ReferencedSymbol()!
            ),
            _ => false,
        };

    // The loop may call a lambda or a local function that assigns to the variable.
    static bool MayBeWrittenIn(ILoopOperation loop, ISymbol variable) =>
        loop.Root()
            .Descendants()
            .Where(mention => variable.IsSameAs(mention.ReferencedSymbol()) && mention.IsWritten())
            .Any(write => loop.Syntax.Contains(write.Syntax) || write.EnclosingFunction() != loop.EnclosingFunction());

    /// <summary>Whether the loop is empty, and its condition only reads.</summary>
    static bool IsPolling(ILoopOperation loop, IOperation condition) =>
        loop is IWhileLoopOperation { Body: IEmptyOperation or IBlockOperation { Operations.IsEmpty: true } }
        && !condition.ConstantValue.HasValue
        && condition.DescendantsAndSelf().All(OnlyReads);

    static bool OnlyReads(IOperation part) =>
        part switch
        {
            IPropertyReferenceOperation { Property: var property } => property.ContainingType.IsProcessType()
                || AssignmentFinder.IsAutoProperty(property),
            _ => part
                is IFieldReferenceOperation
                    or ILocalReferenceOperation
                    or IParameterReferenceOperation
                    or IInstanceReferenceOperation
                    or ILiteralOperation
                    or IBinaryOperation { OperatorMethod: null }
                    or IUnaryOperation { OperatorMethod: null }
                    or IConversionOperation { OperatorMethod: null },
        };
}

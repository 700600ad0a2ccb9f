using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds tasks that are created and dropped, and so never run.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnusedTaskAnalyzer() : ProcessAnalyzer(OperationKind.Invocation, Descriptors.UnusedTask)
{
    private protected override DiagnosticInfo? Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!call.Type.IsSimTask() || !IsDropped(call))
            return null;

        var function = FunctionOf(context);
        var isStatement =
            call.Parent
            is IExpressionStatementOperation
                or ISimpleAssignmentOperation { Parent: IExpressionStatementOperation };
        var canStart =
            !function.IsStatic
            && !context.ContainingSymbol.IsStatic
            && context.ContainingSymbol.ContainingType.AndBases().Any(level => level.IsProcessType("ProcessModel"));
        var codeFix = new CodeFixProperties(CodeFixKind.UseTask)
            .With("await", function.IsAsyncSimTask() ? "yes" : null)
            .With("start", canStart ? "yes" : null);

        var message =
            $"this task of '{call.TargetMethod.Name}' is never used, so it does nothing; await it, or Start it";
        return new(Descriptors.UnusedTask, call.Place(), message) { CodeFix = isStatement ? codeFix : null };
    }

    static bool IsDropped(IOperation task) =>
        task.Parent switch
        {
            IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation } => true,
            IConditionalAccessOperation access => access.WhenNotNull == task && IsDropped(access),
            IConversionOperation conversion => conversion.Type.IsSimTask() && IsDropped(conversion),
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => !IsMentioned(
                declarator
            ),
            _ => false,
        };

    // This goes by names, so that half-typed code counts too.
    static bool IsMentioned(IVariableDeclaratorOperation declarator) =>
        ConditionNames.IdentifiersIn(declarator.Root().Syntax).Contains(declarator.Symbol.Name);
}

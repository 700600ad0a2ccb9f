using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds awaits that mix simulated time with real time, in either direction.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AwaitAnalyzer()
    : ProcessAnalyzer(OperationKind.Await, Descriptors.ForeignAwait, Descriptors.AwaitOutsideProcess)
{
    private protected override DiagnosticInfo? Check(OperationAnalysisContext context)
    {
        var wait = (IAwaitOperation)context.Operation;
        if (
            wait.Syntax is not AwaitExpressionSyntax syntax
            || FunctionOf(context) is not IMethodSymbol { IsAsync: true } function
        )
            return null;

        // The awaiter decides, since an extension method can make any type wait for a SimTask.
        var awaiter = wait.SemanticModel.GetAwaitExpressionInfo(syntax).GetAwaiterMethod?.ReturnType;
        if (awaiter is null || function.ReturnType.IsUnknown())
            return null;

        var isOurs = awaiter.IsProcessType("SimTaskAwaiter");
        if (isOurs == function.IsAsyncSimTask())
            return null;

        if (isOurs)
        {
            return new(
                Descriptors.AwaitOutsideProcess,
                wait.Place(),
                $"a SimTask is awaited in a function that returns {function.ReturnType.Short()}, "
                    + "which would never go on; declare the function async SimTask"
            )
            {
                CodeFix = new(CodeFixKind.ReturnSimTask),
            };
        }

        var advice = wait.Operation.CalledMethod() is { Name: "Delay" or "Yield", ContainingType.Name: "Task" }
            ? "use Hold"
            : "do such work before the run, or make it an async SimTask method";
        var message =
            $"a process awaits a {wait.Operation.Type?.Short()}, for which simulated time cannot wait; {advice}";
        return new(Descriptors.ForeignAwait, wait.Place(), message);
    }
}

using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds a catch-all around a wait, after which a cancelled process goes on with its loop.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SwallowedCancellationAnalyzer()
    : ProcessAnalyzer(OperationKind.Try, Descriptors.SwallowedCancellation)
{
    private protected override DiagnosticInfo? Check(OperationAnalysisContext context)
    {
        var statement = (ITryOperation)context.Operation;
        if (!FunctionOf(context).IsAsyncSimTask() || !statement.Body.HasAwait() || !IsInLoop(statement))
            return null;

        // A clause that names the cancellation, or that has a filter, shows that its author has thought of it.
        var clause = statement.Catches.FirstOrDefault(other =>
            CatchesAll(other) || other.ExceptionType.Name == "OperationCanceledException"
        );
        if (clause is not { Filter: null } || !CatchesAll(clause) || clause.Handler.OwnParts().Any(MayLeave))
            return null;

        return new(
            Descriptors.SwallowedCancellation,
            clause.Syntax.GetFirstToken().GetLocation(),
            "this also catches the exception that ends a cancelled task, so the loop goes on after Cancel or Any; "
                + "catch InterruptedException, or let OperationCanceledException pass"
        )
        {
            CodeFix = new(CodeFixKind.PassCancellation),
        };
    }

    static bool IsInLoop(IOperation statement) =>
        statement
            .Ancestors()
            .TakeWhile(outer => outer is not IAnonymousFunctionOperation)
            .Any(outer => outer is ILoopOperation);

    static bool CatchesAll(ICatchClauseOperation clause) =>
        clause.ExceptionType is { Name: "Object" or "Exception", ContainingNamespace.Name: "System" };

    // An assignment may set the flag that ends the loop.
    static bool MayLeave(IOperation part) =>
        part is IThrowOperation or IReturnOperation or IBranchOperation { BranchKind: not BranchKind.Continue }
        || part is ISimpleAssignmentOperation { Type.SpecialType: SpecialType.System_Boolean }
        || part.NeverReturns();
}

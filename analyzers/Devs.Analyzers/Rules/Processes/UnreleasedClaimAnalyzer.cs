using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds claims that a process forgets on some path.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnreleasedClaimAnalyzer() : ProcessAnalyzer(OperationKind.Await, Descriptors.UnreleasedClaim)
{
    private protected override DiagnosticInfo? Check(OperationAnalysisContext context)
    {
        var seize = (IAwaitOperation)context.Operation;
        if (!IsSeize(seize.Operation))
            return CheckGroup(seize, context);

        var claim = LocalThatKeeps(seize);
        if (claim is null ? !IsDropped(seize) : claim.IsUsing)
            return null;

        var mentions = seize
            .Root()
            .Descendants()
            .OfType<ILocalReferenceOperation>()
            .Where(use => use.Local.IsSameAs(claim))
            .ToList();
        var releases = mentions.FindAll(mention => !IsTest(mention) && !mention.IsWritten());
        if (releases.Count != 0 && !CanTrustPaths(seize, releases))
            return null;

        var search = new PathSearch(context.GetControlFlowGraph())
        {
            IsGoal = step => step is IAwaitOperation && step.Syntax == seize.Syntax,
            ReturnIsGoal = true,
            IsTrue = condition => IsClaim(condition.Receiver()) && condition is IPropertyReferenceOperation,
            IsBarrier = step => NeverEnds(step) || (releases.Count != 0 && MayEndClaim(step)),
        };
        if (!search.LeadsFrom(seize))
            return null;

        var subject = claim is null ? "this claim" : $"the claim '{claim.Name}'";
        var problem = releases.Count == 0 ? "is never released" : "is not released on every path";
        var message = $"{subject} {problem}, so its units stay taken; hold it with 'using', or call Dispose";
        return new(Descriptors.UnreleasedClaim, seize.Operation.Place(), message)
        {
            CodeFix = CanUseUsing(seize, mentions) ? new(CodeFixKind.UseUsing) : null,
        };

        bool IsClaim(IOperation? operation) => claim is not null && claim.IsSameAs(operation.ReferencedSymbol());

        // TryHold may report that the claim was lost. An IsGranted that is no plain condition may decide one later.
        bool MayEndClaim(IOperation step) =>
            releases.Exists(release => release.Syntax == step.Syntax)
            || step.ProcessMethodName() == "TryHold"
            || (IsClaim(step.Receiver()) && step.Parent is not null);
    }

    static bool IsSeize(IOperation task) => task.ProcessMethodName() is "Seize" or "SeizeAll";

    // All and Any give no result of their tasks, so a claim is out of reach unless its task is in a variable.
    static DiagnosticInfo? CheckGroup(IAwaitOperation wait, OperationAnalysisContext context)
    {
        if (wait.Operation.ProcessMethodName() is not ("All" or "Any"))
            return null;
        if (wait.Operation.Descendants().FirstOrDefault(task => IsSeize(task) && GoesInto(task, wait)) is not { } seize)
            return null;

        var search = new PathSearch(context.GetControlFlowGraph())
        {
            IsGoal = step => step is IAwaitOperation && step.Syntax == wait.Syntax,
            ReturnIsGoal = true,
            IsBarrier = NeverEnds,
        };
        if (!search.LeadsFrom(wait))
            return null;

        const string Message =
            "this claim is never released, so its units stay taken; keep its task in a variable and dispose of its "
            + "Result, or use a patience or SeizeAll";
        return new(Descriptors.UnreleasedClaim, seize.Place(), Message);
    }

    static bool GoesInto(IOperation task, IAwaitOperation wait) =>
        task.Consumer() is { } consumer
        && (consumer == wait || (consumer.ProcessMethodName() is "All" or "Any" && GoesInto(consumer, wait)));

    static ILocalSymbol? LocalThatKeeps(IAwaitOperation seize) =>
        seize.Parent switch
        {
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol,
            ISimpleAssignmentOperation
            {
                Target: ILocalReferenceOperation { Local.IsRef: false } target,
                Parent: IExpressionStatementOperation
            } => target.Local,
            _ => null,
        };

    static bool IsDropped(IAwaitOperation seize) =>
        IsTest(seize)
        || seize.Parent is IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation };

    static bool IsTest(IOperation claim) => claim.Parent is IPropertyReferenceOperation;

    // A process that holds for ever keeps its units on purpose. A call that only throws ends the path too.
    static bool NeverEnds(IOperation step) =>
        step.NeverReturns()
        || (step.ProcessMethodName() == "Hold" && step.ArgumentFor(0)?.ConstantValue.Value is double.PositiveInfinity);

    /// <summary>False if a path that passes all the releases may be one that no run takes.</summary>
    static bool CanTrustPaths(IAwaitOperation seize, List<ILocalReferenceOperation> releases)
    {
        // A claim that is taken in a branch is likely to be released under a matching condition.
        var function = seize.EnclosingFunction();
        if (seize.Parent is not IVariableInitializerOperation || !releases.TrueForAll(IsDisposedOfHere))
            return false;

        var outer = releases.SelectMany(release => release.Ancestors()).Except(seize.Ancestors()).ToList();
        if (outer.Exists(operation => operation is ILoopOperation or ISwitchOperation))
            return false;

        // Two tests of one variable may exclude each other.
        var names = function
            .OwnParts()
            .OfType<IConditionalOperation>()
            .Where(test => test.Syntax.SpanStart > seize.Syntax.SpanStart)
            .SelectMany(test => ConditionNames.IdentifiersIn(test.Condition.Syntax).Distinct())
            .Where(name => name != "IsGranted" && name != releases[0].Local.Name)
            .ToList();
        return releases.Count == 1 || names.Count == names.Distinct().Count();

        bool IsDisposedOfHere(IOperation release) =>
            release.Parent is IInvocationOperation { TargetMethod.Name: "Dispose" }
            && release.EnclosingFunction() == function;
    }

    static bool CanUseUsing(IAwaitOperation seize, List<ILocalReferenceOperation> mentions) =>
        seize.Parent is IExpressionStatementOperation or IVariableInitializerOperation
        && !mentions.Exists(mention => mention.IsWritten());
}

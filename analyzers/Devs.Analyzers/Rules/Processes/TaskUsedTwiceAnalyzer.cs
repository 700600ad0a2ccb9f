using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds a task in a variable that is awaited, started or grouped when it has been already.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TaskUsedTwiceAnalyzer() : ProcessAnalyzer(OperationKind.LocalReference, Descriptors.TaskUsedTwice)
{
    private protected override DiagnosticInfo? Check(OperationAnalysisContext context)
    {
        var use = (ILocalReferenceOperation)context.Operation;
        if (!use.Type.IsSimTask() || use.Consumer() is null || WritesTo(use) is not { } writes)
            return null;

        var uses = MentionsOf(use).Where(mention => mention.Consumer() is not null).ToList();
        var search = new PathSearch(context.GetControlFlowGraph())
        {
            IsGoal = step => step is ILocalReferenceOperation && step.Syntax == use.Syntax,
            IsBarrier = step => step is ISimpleAssignmentOperation && writes.Contains(step.Syntax),
        };
        if (uses.Exists(other => other != use && search.LeadsFrom(other)) && !MayBeFirstUse())
            return Describe(use, "has been used already");

        return RunsInEveryTurnOfLoop(use) && search.LeadsFrom(use)
            ? Describe(use, "is used in every turn of this loop")
            : null;

        // A path from an earlier use may be one that no run takes, unless every path passes such a use.
        bool MayBeFirstUse()
        {
            var unused = new PathSearch(context.GetControlFlowGraph())
            {
                IsGoal = search.IsGoal,
                IsBarrier = step => uses.Exists(other => other.Syntax == step.Syntax),
            };
            return writes.Exists(write => unused.LeadsFromAssignment(write, use));
        }
    }

    static DiagnosticInfo Describe(ILocalReferenceOperation use, string problem) =>
        new(
            Descriptors.TaskUsedTwice,
            use.Place(),
            $"the task '{use.Local.Name}' {problem}, and a task is used once; "
                + "call its method again, or Start it and Join the process"
        );

    static IEnumerable<IOperation> MentionsOf(ILocalReferenceOperation use) =>
        use.Root().Descendants().Where(mention => use.Local.IsSameAs(mention.ReferencedSymbol()));

    /// <summary>The declarator and the assignments that give the variable a task. Null if anything else may.</summary>
    static List<SyntaxNode>? WritesTo(ILocalReferenceOperation use)
    {
        if (use.Local.IsRef || use.Local.DeclaringSyntaxReferences is not [var declaration])
            return null;
        if (declaration.GetSyntax() is not VariableDeclaratorSyntax declarator)
            return null;

        // A task that a lambda has captured is created on no path through that lambda.
        if (!use.EnclosingFunction().Syntax.Contains(declarator))
            return null;

        List<SyntaxNode> writes = [declarator];
        foreach (var mention in MentionsOf(use).Where(mention => mention.IsWritten()))
        {
            if (mention.Parent is not ISimpleAssignmentOperation { IsRef: false } assignment)
                return null;
            if (mention.EnclosingFunction() != use.EnclosingFunction())
                return null;
            writes.Add(assignment.Syntax);
        }

        return writes;
    }

    // A jump, or a new task in some branch, may be what keeps the loop from coming back with the old one.
    static bool RunsInEveryTurnOfLoop(ILocalReferenceOperation use)
    {
        if (use.Ancestors().OfType<ILoopOperation>().FirstOrDefault() is not { } loop)
            return false;

        var parts = loop.OwnParts().ToList();
        return parts.Contains(use)
            && !use.Ancestors().TakeWhile(outer => outer != loop).Any(Operations.MaySkipChildren)
            && !parts.Exists(part => part is IBranchOperation && part.Syntax.SpanStart < use.Syntax.SpanStart)
            && !MentionsOf(use).Any(mention => mention.IsWritten() && parts.Contains(mention));
    }
}

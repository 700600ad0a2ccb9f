using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds two processes, each of which can hold all of a resource while it waits for the other's.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SeizeOrderAnalyzer() : ModelAnalyzer(Descriptors.OppositeOrders)
{
    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code)
    {
        if (!code.Model.Has(ModelTraits.RunsProcesses) || AllowsDeadlock(code))
            yield break;

        // Each pair of resources is reported once, at the wait that is found last.
        var waits = NestedWaits.Of(code).ToList();
        List<ISymbol[]> reported = [];
        foreach (var wait in Enumerable.Reverse(waits))
        {
            foreach (var other in waits.Where(other => CanDeadlock(code, wait, other)))
            {
                var wanted = wait.Request.Resource;
                var held = other.Request.Resource;
                if (reported.Exists(pair => pair.Any(wanted.IsSameAs) && pair.Any(held.IsSameAs)))
                    continue;
                if (code.ReportingSite(wait.Request.Call, wait.Request.Frame) is not { } site)
                    continue;

                reported.Add([wanted, held]);

                yield return new(
                    Descriptors.OppositeOrders,
                    site.Place(),
                    $"'{wait.Process.Frame.Body.Owner.Name}' waits for '{wanted.Name}' while it holds '{held.Name}', "
                        + $"and '{other.Process.Frame.Body.Owner.Name}' does the reverse in line {LineOf(other)}, "
                        + "so they can wait for each other for ever; seize in one order, or use SeizeAll"
                );
            }
        }
    }

    /// <summary>The line in the process's own method, since a helper may be one that both processes call.</summary>
    static int LineOf(NestedWait wait)
    {
        var chain = wait.Request.Frame.CallChain(wait.Request.Call);
        var call = chain.First(step => step.Frame == wait.Process.Frame).Operation;
        return call.Place().GetLineSpan().StartLinePosition.Line + 1;
    }

    static bool AllowsDeadlock(ModelCode code) =>
        code
            .AllBodies.SelectMany(body => body.Operations)
            .Any(operation => operation.ReferencedSymbol()?.Name == "AllowsDeadlock" && operation.IsWritten());

    static bool CanDeadlock(ModelCode code, NestedWait first, NestedWait second)
    {
        if (first.Process == second.Process && !first.Process.IsUnbounded)
            return false;

        // A third resource that both hold may be what keeps them apart.
        if (first.Held.Exists(mine => second.Held.Exists(theirs => mine.Resource.IsSameAs(theirs.Resource))))
            return false;

        return !first.Request.Resource.IsSameAs(second.Request.Resource)
            && CanHoldAll(code, first, second.Request.Resource)
            && CanHoldAll(code, second, first.Request.Resource);
    }

    // A breakdown or the end of a shift takes the claim from its holder, which ends the deadlock.
    static bool MayPreemptByItself(ModelCode code, ISymbol resource) =>
        code.Bodies.AssignmentsTo(resource) is [var only]
        && only.Value.WithoutConversions().Inputs().Any(given => given.Input.Name is "Failures" or "AtShiftEnd");

    static bool CanHoldAll(ModelCode code, NestedWait wait, ISymbol resource)
    {
        if (wait.Held.Find(request => request.Resource.IsSameAs(resource)) is not { } held)
            return false;
        if (MayPreemptByItself(code, resource))
            return false;
        if (wait.Process.IsUnbounded)
            return true;

        var units = PartCapacities.NumberOf(code, held.Call.ArgumentNamed("units")!, held.Frame);
        return units >= PartCapacities.GreatestOf(code, resource);
    }
}

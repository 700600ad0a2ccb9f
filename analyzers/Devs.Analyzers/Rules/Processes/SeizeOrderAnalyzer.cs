using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds a circle of processes, each of which can hold all of a resource while it waits for the next one's.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SeizeOrderAnalyzer() : ModelAnalyzer(Descriptors.OppositeOrders)
{
    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code)
    {
        if (!code.Model.Has(ModelTraits.RunsProcesses) || AllowsDeadlock(code))
            yield break;

        // Each set of resources is reported once, at the wait that is found last.
        var waits = NestedWaits.Of(code).ToList();
        List<List<ISymbol>> reported = [];
        foreach (var wait in Enumerable.Reverse(waits))
        {
            foreach (var cycle in ShortestCyclesFrom(code, wait, waits))
            {
                var resources = cycle.Select(member => member.Request.Resource).ToList();
                if (reported.Exists(known => known.TrueForAll(resource => resources.Exists(resource.IsSameAs))))
                    continue;
                if (code.ReportingSite(wait.Request.Call, wait.Request.Frame) is not { } site)
                    continue;

                reported.Add(resources);
                yield return new(Descriptors.OppositeOrders, site.Place(), Describe(cycle));
            }
        }
    }

    /// <summary>In a cycle, each waits for what the next holds, and the last for what the first holds.</summary>
    static List<NestedWait[]> ShortestCyclesFrom(ModelCode code, NestedWait first, List<NestedWait> waits)
    {
        // Only one chain goes on through each wait. That may miss a cycle, but keeps the search short.
        HashSet<NestedWait> reached = [first];
        List<NestedWait[]> chains =
        [
            [first],
        ];
        while (chains.Count != 0)
        {
            List<NestedWait[]> longer = [];
            foreach (var chain in chains)
            {
                foreach (var next in waits.Where(next => CanFollow(code, chain, next) && reached.Add(next)))
                    longer.Add([.. chain, next]);
            }

            var cycles = longer.FindAll(chain => CanHoldAll(code, first, chain.Last().Request.Resource));
            if (cycles.Count != 0)
                return cycles;
            chains = longer;
        }
        return [];
    }

    static string Describe(NestedWait[] cycle)
    {
        const string Advice = "so they can wait for each other for ever; seize in one order, or use SeizeAll";
        var start = $"{Doing(cycle[0])} while it holds '{cycle.Last().Request.Resource.Name}'";
        if (cycle is [_, var other])
            return $"{start}, and '{NameOf(other)}' does the reverse in line {LineOf(other)}, {Advice}";

        var rest = cycle.Zip(cycle.Skip(1), (before, wait) =>
            $"{Doing(wait)} in line {LineOf(wait)} while it holds '{before.Request.Resource.Name}'"
        );
        return $"{start}, {string.Join(", ", rest)}, {Advice}";

        static string NameOf(NestedWait wait) => wait.Process.Frame.Body.Owner.Name;

        static string Doing(NestedWait wait) => $"'{NameOf(wait)}' waits for '{wait.Request.Resource.Name}'";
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

    static bool CanFollow(ModelCode code, NestedWait[] chain, NestedWait next) =>
        CanHoldAll(code, next, chain.Last().Request.Resource) && chain.All(wait => CanWaitTogether(wait, next));

    static bool CanWaitTogether(NestedWait first, NestedWait second)
    {
        if (first.Process == second.Process && !first.Process.IsUnbounded)
            return false;

        // A third resource that both hold may be what keeps them apart.
        if (first.Held.Exists(mine => second.Held.Exists(theirs => mine.Resource.IsSameAs(theirs.Resource))))
            return false;

        return !first.Request.Resource.IsSameAs(second.Request.Resource);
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

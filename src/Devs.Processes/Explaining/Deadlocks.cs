namespace Devs.Processes;

/// <summary>Says which processes wait for ever, who holds what they wait for, and which claims were never released.</summary>
internal static class Deadlocks
{
    const int MaxListed = 12;

    /// <summary>Fails the run of a model that has no timer left, if processes wait in a circle and no input can come.</summary>
    public static void ThrowIfFinal(Scheduler scheduler)
    {
        if (scheduler.Model.AllowsDeadlock || scheduler.HasInputs)
            return;

        var stuck = new StuckProcesses(scheduler, Certainty.InACircle);
        if (stuck.Roots.Count != 0)
            throw new ModelFaultException($"its processes are in a deadlock:{Explain(scheduler, stuck)}");
    }

    /// <summary>A warning, or null if every process may still go on or is only idle.</summary>
    public static string? Describe(Scheduler scheduler)
    {
        var isAtRest = scheduler.Timers.NextTick == Ticks.Never && !scheduler.HasInputs && !scheduler.HasReady;
        var stuck = new StuckProcesses(scheduler, isAtRest ? Certainty.AtRest : Certainty.Blocked);
        var waits = stuck.Roots.SelectMany(WaitTree.LeavesOf).ToList();
        if (!waits.Exists(wait => wait is not (IIdleWait or HoldWait or JoinWait)) && !JoinInACircle())
            return null;
        return $"processes are in a deadlock, and wait for ever unless something interrupts them:{Explain(scheduler, stuck)}";

        bool JoinInACircle() =>
            waits.Exists(wait => wait is JoinWait)
            && new StuckProcesses(scheduler, Certainty.InACircle).Roots.Count != 0;
    }

    /// <summary>A warning, or null if every claim that is held has a process.</summary>
    public static string? DescribeLeaks(Scheduler scheduler)
    {
        if (!scheduler.HasLeftClaims)
            return null;

        var leaks = (
            from resource in Parts.Find<Resource>(scheduler.Model)
            from request in resource.HeldRequests
            where Claims.HolderOf(request) is null
            orderby request.Root!.Serial descending
            select Invariant($"{WaitTree.ProcessOf(request)} has ended, and still holds {Holding(request)}")
        ).ToList();
        if (leaks.Count == 0)
            return null;
        return "claims were never released; declare each with 'using', or let the process that is given it await its "
            + $"TakeOver():{List(leaks)}";
    }

    static string Explain(Scheduler scheduler, StuckProcesses stuck)
    {
        var holdings = stuck.Resources.SelectMany(resource => resource.HeldRequests).ToLookup(request => request.Root!);

        // Those who hold something come first, since the others only stand behind them.
        var roots = stuck.Roots.Union(holdings.Select(holder => holder.Key).Where(root => root.HasEnded));
        var ordered = roots.OrderBy(root => !holdings.Contains(root)).ThenByDescending(root => root.Serial).ToList();
        return List(ordered.Take(MaxListed).Select(Sentence).ToList(), ordered.Count);

        string Sentence(Frame root)
        {
            var held = holdings[root].Select(request => $"holds {Holding(request)}");
            var waits = WaitTree.LeavesOf(root).Select(wait => $"{wait.Describe(scheduler)}{wait.Site}");
            var ended = root.HasEnded ? " has ended, but" : "";
            return $"{WaitTree.ProcessOf(root)}{ended} {string.Join(" and ", held.Concat(waits))}";
        }
    }

    static string Holding(Request request) => Invariant($"{request.Units} of {request.Resource}{request.Site}");

    static string List(List<string> lines, int? count = null)
    {
        var others = (count ?? lines.Count) - MaxListed;
        var rest = others > 0 ? Invariant($"\n  and {others:N0} more") : "";
        return string.Concat(lines.Take(MaxListed).Select(line => $"\n  {line}")) + rest;
    }
}

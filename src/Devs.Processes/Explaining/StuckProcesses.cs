namespace Devs.Processes;

/// <summary>Which processes count as waiting for ever.</summary>
internal enum Certainty
{
    /// <summary>Those that wait for each other's claims or ends, and those behind them.</summary>
    InACircle,

    /// <summary>Also those that wait for a claim which an ended process has left.</summary>
    Blocked,

    /// <summary>All that wait, since the model has no timer and no input.</summary>
    AtRest,
}

/// <summary>
/// Finds the processes that wait for ever. It supposes that all do, and then frees each one whose wait could end while
/// the rest stay stuck, until none is freed.
/// </summary>
internal sealed class StuckProcesses
{
    readonly Certainty certainty;

    // The requests in each line that cannot be granted, as far as the present pass knows.
    readonly Dictionary<Resource, HashSet<Request>> blocked = [];

    // The stuck methods that hold claims. One branch of a stuck process may well go on, and release its own.
    readonly HashSet<Frame> holders = [];

    public StuckProcesses(Scheduler scheduler, Certainty certainty)
    {
        this.certainty = certainty;
        Roots = [.. scheduler.Alive];
        if (certainty == Certainty.AtRest)
            return;

        holders = [.. Resources.SelectMany(resource => resource.HeldRequests).Select(Claims.HolderOf).OfType<Frame>()];
        while (Roots.RemoveWhere(CanGoOn) + holders.RemoveWhere(CanGoOn) != 0)
            blocked.Clear();

        bool CanGoOn(Frame frame) => !IsStuck(frame);
    }

    public HashSet<Frame> Roots { get; }

    /// <summary>The resources that they wait for.</summary>
    public IEnumerable<Resource> Resources =>
        Roots
            .SelectMany(WaitTree.LeavesOf)
            .SelectMany(WaitTree.RequestsOf)
            .Select(request => request.Resource)
            .Distinct();

    static int UnitsSafeFrom(Request preemptor, Request[] holders) =>
        holders.Where(holder => holder.Priority <= preemptor.Priority).Sum(holder => holder.Units);

    bool IsStuck(TaskNode task)
    {
        var wait = task is Frame frame ? frame.InnermostWait : (Wait)task;
        if (task.HasEnded || wait is not { Status: NodeStatus.Active, Timer: 0 })
            return false;

        return wait switch
        {
            Group { NeedsAll: true } all => all.Tasks.Any(IsStuck),
            Group any => any.Tasks.All(IsStuck),
            JoinWait join => join.Process.LiveFrame is { } root && Roots.Contains(root),
            _ => WaitTree.RequestsOf(wait).Any(CannotBeGranted),
        };
    }

    bool CannotBeGranted(Request request)
    {
        if (!blocked.TryGetValue(request.Resource, out var requests))
        {
            requests = FindBlocked(request.Resource);
            blocked.Add(request.Resource, requests);
        }
        return requests.Contains(request);
    }

    // A request for more than the capacity is not stuck by itself: a process may yet raise that.
    HashSet<Request> FindBlocked(Resource resource)
    {
        var locked = Array.FindAll(resource.HeldRequests, IsLocked);
        if (locked.Length == 0 || resource.PreemptsByItself)
            return [];

        HashSet<Request> found = [];
        var lockedUnits = locked.Sum(holder => holder.Units);
        var isLineBlocked = false;
        foreach (var request in resource.WaitingRequests)
        {
            var outOfReach = request.Preempts ? UnitsSafeFrom(request, locked) : lockedUnits;
            if (!isLineBlocked && request.Units <= resource.MostUnits - outOfReach)
                continue;

            // A small request does not pass a larger one.
            found.Add(request);
            isLineBlocked = isLineBlocked || (request is not JointSeizure.Part && NeverLeaves(request));
        }
        return found;
    }

    bool NeverLeaves(Request request)
    {
        for (var above = request.Parent; above is not null; above = above.Parent)
        {
            if (above is Group { NeedsAll: false })
                return false;
        }
        return request.Timer == 0 && Roots.Contains(request.Root!);
    }

    bool IsLocked(Request holder)
    {
        if (holder is Usage)
            return false;
        if (Claims.HolderOf(holder) is not { } frame)
            return certainty != Certainty.InACircle;
        return holders.Contains(frame) && Roots.Contains(frame.Root!);
    }
}

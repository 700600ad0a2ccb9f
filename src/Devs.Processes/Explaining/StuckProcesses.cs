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
    readonly Dictionary<Resource, int> lockedUnits = [];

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
            lockedUnits.Clear();

        bool CanGoOn(Frame frame) => !IsStuck(frame);
    }

    public HashSet<Frame> Roots { get; }

    /// <summary>The resources that they wait for.</summary>
    public IEnumerable<Resource> Resources =>
        Roots.SelectMany(WaitTree.LeavesOf).SelectMany(RequestsOf).Select(request => request.Resource).Distinct();

    static IEnumerable<Request> RequestsOf(Wait wait) =>
        wait switch
        {
            Request request => [request],
            JointSeizure joint => joint.Requests,
            _ => [],
        };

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
            _ => RequestsOf(wait).Any(CannotBeGranted),
        };
    }

    // A request for more than the capacity is not stuck: a process may yet raise that.
    bool CannotBeGranted(Request request)
    {
        var resource = request.Resource;
        if (request.IsHeld)
            return false;
        if (!lockedUnits.TryGetValue(resource, out var locked))
            lockedUnits[resource] = locked = resource.HeldRequests.Where(IsLocked).Sum(holder => holder.Units);
        return locked != 0 && !resource.PreemptsByItself && request.Units > resource.MostUnits - locked;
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

namespace Devs.Processes;

/// <summary><c>All</c> or <c>Any</c>.</summary>
[State]
internal sealed partial class Group : Wait, IResult<int>
{
    readonly List<TaskNode> tasks = [];
    bool needsAll;
    int unfinished;

    // Once it is decided, it only waits for its cancelled tasks to unwind.
    bool isDecided;

    /// <summary>For <c>Any</c>, the index of the task that ended.</summary>
    public int Result { get; private set; }

    public bool NeedsAll => needsAll;

    public IReadOnlyList<TaskNode> Tasks => tasks;

    public override bool IsFinal => tasks.Exists(static task => task is Wait { HasResult: true, IsFinal: true });

    public static Group Create(Scheduler scheduler, ReadOnlySpan<SimTask> tasks, bool needsAll)
    {
        var group = Pools.Rent<Group>(scheduler);
        group.needsAll = needsAll;
        group.unfinished = tasks.Length;
        group.isDecided = false;
        foreach (var task in tasks)
        {
            var node = task.Take();
            node.Parent = group;
            group.tasks.Add(node);
        }
        return group;
    }

    public override Frame? OnChildEnded(Scheduler scheduler, TaskNode child)
    {
        // A task can also fail while it unwinds. Its exception then replaces the result, and nothing else.
        if (child.Outcome == Outcome.Faulted)
        {
            var error = scheduler.TakeError(child)!;
            if (!isDecided || Outcome != Outcome.Faulted || error is not InterruptedException)
                scheduler.SetError(this, error);
        }
        if (isDecided)
        {
            // The cancelling of another task has let this one through, too late.
            if (child.HasResult)
                Undo(scheduler, child);
            return null;
        }

        unfinished--;
        if (needsAll && unfinished != 0 && child.HasResult)
            return null;

        Result = tasks.IndexOf(child);
        Decide(scheduler);
        return null;
    }

    public override void Abort(Scheduler scheduler, Outcome outcome)
    {
        Outcome = outcome;
        if (!isDecided)
            Decide(scheduler);
    }

    public override void GiveBack(Scheduler scheduler)
    {
        // The last goes first, so that items return to a store in their order.
        for (var index = tasks.Count - 1; index >= 0; index--)
        {
            if (tasks[index] is { Status: NodeStatus.Done, HasResult: true } task)
                Undo(scheduler, task);
        }
    }

    public override Frame? Resume(Scheduler scheduler)
    {
        if (!HasResult)
            GiveBack(scheduler);

        // A cancelled method that waits again, as in a finally block, goes on as a process of its own.
        for (var index = tasks.Count - 1; index >= 0; index--)
        {
            if (tasks[index] is not Frame { HasEnded: false } unwinding)
                continue;
            tasks.RemoveAt(index);
            scheduler.Adopt(unwinding);
        }
        return base.Resume(scheduler);
    }

    public override void Recycle(Scheduler scheduler)
    {
        Scheduler.EnsureStack(this);
        foreach (var task in tasks)
            task.Recycle(scheduler);
        tasks.Clear();
        scheduler.Pools.Return(this);
    }

    public override string Describe(Scheduler scheduler) => needsAll ? "waits for All" : "waits for Any";

    protected override void Begin(Scheduler scheduler)
    {
        Scheduler.EnsureStack(this);
        if (tasks.Count == 0 && !needsAll)
            throw Fault("waits for Any of no tasks, which would be for ever");
        if (tasks.Count == 0)
            Decide(scheduler);

        for (var index = 0; index < tasks.Count && !isDecided; index++)
            scheduler.Run(tasks[index].Run(scheduler));
    }

    static bool MayUnwind(TaskNode task) =>
        task.Status == NodeStatus.Ready
        || (task.Status is NodeStatus.Beginning or NodeStatus.Active && task is Frame or Group);

    static void Undo(Scheduler scheduler, TaskNode task)
    {
        task.Outcome = Outcome.Cancelled;
        task.GiveBack(scheduler);
    }

    void Decide(Scheduler scheduler)
    {
        Scheduler.EnsureStack(this);
        isDecided = true;

        // With nothing to unwind, its process is ready ahead of those whom the cancelled waits let through.
        var isPlain = !tasks.Exists(static task => MayUnwind(task));
        if (isPlain)
            End(scheduler);

        // The last goes first, so that a task which leaves a line cannot let through another of this group.
        for (var index = tasks.Count - 1; index >= 0; index--)
        {
            var task = tasks[index];
            if (task.Status == NodeStatus.Taken)
                task.Discard();
            else if (!task.HasEnded)
                task.Cancel(scheduler);
        }

        if (!HasResult)
            GiveBack(scheduler);
        if (isPlain)
            return;
        if (tasks.TrueForAll(static task => task.HasEnded))
            End(scheduler);
        else
            GiveWay(scheduler);
    }
}

namespace Devs.Processes;

// The processes that are alive, and who waits for their ends.
internal sealed partial class Scheduler
{
    readonly Dictionary<Frame, WaitLine<JoinWait>> joiners = [];
    long started;

    // In no order: the last takes the place of one that ends.
    [Transient]
    Slot<Frame>[] alive = [];

    [Transient]
    int aliveCount;

    [Transient]
    Stack<WaitLine<JoinWait>>? spareJoiners;

    /// <summary>Whether any process has ended while it held a claim.</summary>
    public bool HasLeftClaims { get; private set; }

    public int AliveCount => aliveCount;

    /// <summary>The roots of the processes that are alive, the oldest first.</summary>
    [State]
    public Frame[] Alive
    {
        get => [.. alive.Take(aliveCount).Select(slot => slot.Item).OrderByDescending(root => root.Serial)];
        set
        {
            alive = [];
            aliveCount = 0;
            foreach (var root in value)
                Register(root);

            // A model that was added during the saved run has made no transition in this one.
            if (!isPrepared)
                Prepare();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SimProcess Start(SimTask task)
    {
        if (!IsRunning)
            RefuseStart();

        var node = task.Take();
        var root = node as Frame ?? WaitFrame.Create(this, node);
        Adopt(root);
        if (root.HasClaimArguments)
            root.TakeOverArguments(this);
        ready.Enqueue(root);
        return new(this, root);
    }

    /// <summary>Makes a frame the root of a new process.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adopt(Frame root)
    {
        started++;
        root.Serial = -started;
        root.Parent = null;
        Register(root);
        Journal?.OnStarted(root);
    }

    public void EndProcess(Frame root)
    {
        if (root.Outcome == Outcome.Faulted)
            throw Faults.Uncaught(root, TakeError(root)!);

        Journal?.OnEnded(root);
        aliveCount--;
        var last = alive[aliveCount].Item;
        last.Index = root.Index;
        alive[root.Index].Item = last;
        if (joiners.Count != 0)
            WakeJoiners(root);
        HasLeftClaims |= root.Claims != 0;
        root.Recycle(this);
    }

    /// <summary>Those who wait for the end of a process that is alive.</summary>
    public WaitLine<JoinWait> JoinersOf(Frame root)
    {
        if (joiners.TryGetValue(root, out var line))
            return line;

        line = spareJoiners is { Count: > 0 } ? spareJoiners.Pop() : new();
        joiners.Add(root, line);
        return line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Register(Frame root)
    {
        if (aliveCount == alive.Length)
            Array.Resize(ref alive, Math.Max(8, 2 * aliveCount));
        root.Index = aliveCount;
        alive[aliveCount].Item = root;
        aliveCount++;
    }

    void WakeJoiners(Frame root)
    {
        if (!joiners.TryGetValue(root, out var line))
            return;

        while (line.First is { } wait)
        {
            line.Remove(wait);
            wait.End(this);
        }
        joiners.Remove(root);
        spareJoiners ??= [];
        spareJoiners.Push(line);
    }

    void RefuseStart() =>
        throw new ModelFaultException(
            $"a process of {Model.ModelPath} can only be started by its own handlers and processes; "
                + "mark the method [Process], or start it in an [Initialize] or [External] handler"
        );
}

namespace Devs.Processes;

/// <summary>The nodes that one model has finished with, by class, so that a warm run allocates none.</summary>
internal sealed class Pools
{
    static int ids;

    Pool[] pools = [];

    /// <summary>Numbers a class of node.</summary>
    public static int NewId() => Interlocked.Increment(ref ids) - 1;

    /// <summary>Begins a new use of a node.</summary>
    /// <param name="scheduler">Null for a task that is made outside any transition, whose node is new.</param>
    /// <param name="node">The node.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Renew(Scheduler? scheduler, TaskNode node)
    {
        node.Serial = scheduler?.NewSerial() ?? Scheduler.SerialOfOutsiders;
        node.Status = NodeStatus.Created;
        node.Outcome = Outcome.Succeeded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TaskNode? Rent(int id)
    {
        if ((uint)id >= (uint)pools.Length)
            return null;

        ref var pool = ref pools[id];
        if (pool.Count == 0)
            return null;
        pool.Count--;
        return pool.Slots[pool.Count].Node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return(int id, TaskNode node)
    {
        node.Status = NodeStatus.Free;
        node.Serial = 0;
        node.Parent = null;
        if ((uint)id >= (uint)pools.Length || pools[id].Count == pools[id].Slots.Length)
            Grow(id);

        ref var pool = ref pools[id];
        pool.Slots[pool.Count].Node = node;
        pool.Count++;
    }

    void Grow(int id)
    {
        var known = pools.Length;
        Array.Resize(ref pools, Math.Max(known, id + 1));
        pools.AsSpan(known).Fill(new() { Slots = [] });
        Array.Resize(ref pools[id].Slots, Math.Max(4, 2 * pools[id].Count));
    }

    struct Pool
    {
        public Slot<TaskNode>[] Slots;
        public int Count;
    }
}

/// <summary>An element of an array. Storing into an array of a class would check the object's type each time.</summary>
internal struct Slot<T>
{
    public T Node;
}

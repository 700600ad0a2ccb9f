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
        var all = pools;
        if ((uint)id >= (uint)all.Length)
            return null;

        ref var pool = ref all[id];
        var slots = pool.Slots;
        var top = pool.Count - 1;
        if ((uint)top >= (uint)slots.Length)
            return null;
        pool.Count = top;
        return slots[top].Item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return(int id, TaskNode node)
    {
        node.Status = NodeStatus.Free;
        node.Serial = 0;
        node.Parent = null;
        var all = pools;
        if ((uint)id >= (uint)all.Length || !all[id].TryPush(node))
            GrowAndPush(id, node);
    }

    void GrowAndPush(int id, TaskNode node)
    {
        var known = pools.Length;
        Array.Resize(ref pools, Math.Max(known, id + 1));
        pools.AsSpan(known).Fill(new() { Slots = [] });
        Array.Resize(ref pools[id].Slots, Math.Max(4, 2 * pools[id].Count));
        pools[id].TryPush(node);
    }

    struct Pool
    {
        public Slot<TaskNode>[] Slots;
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryPush(TaskNode node)
        {
            var slots = Slots;
            var top = Count;
            if ((uint)top >= (uint)slots.Length)
                return false;

            // A node mostly returns to the slot that it came from, and the test is cheaper than storing a reference.
            Count = top + 1;
            if (slots[top].Item != node)
                slots[top].Item = node;
            return true;
        }
    }
}

namespace Devs.Processes;

/// <summary>The nodes that one model has finished with, by class, so that a warm run allocates none.</summary>
internal struct Pools()
{
    static int ids;

    Pool[] pools = [];

    /// <summary>Begins a use of a node.</summary>
    /// <param name="scheduler">Null for a task that is made outside any transition, whose node is new.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TNode Rent<TNode>(Scheduler? scheduler)
        where TNode : TaskNode, new()
    {
        if (scheduler is null)
            return Create<TNode>(Scheduler.SerialOfOutsiders);

        var node = scheduler.Pools.TryPop(Class<TNode>.Id);
        if (node is null)
            return Create<TNode>(scheduler.NewSerial());

        node.Serial = scheduler.NewSerial();
        node.Status = NodeStatus.Created;
        node.Outcome = Outcome.Succeeded;
        return Unsafe.As<TNode>(node);
    }

    /// <typeparam name="TNode">The node's own class, which is sealed.</typeparam>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return<TNode>(TNode node)
        where TNode : TaskNode, new()
    {
        node.Status = NodeStatus.Free;
        node.Serial = 0;
        node.Parent = null;
        var id = Class<TNode>.Id;
        var all = pools;
        if ((uint)id >= (uint)all.Length || !all[id].TryPush(node))
            GrowAndPush(id, node);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static TNode Create<TNode>(long serial)
        where TNode : TaskNode, new() => new() { Serial = serial };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly TaskNode? TryPop(int id)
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

    void GrowAndPush(int id, TaskNode node)
    {
        var known = pools.Length;
        Array.Resize(ref pools, Math.Max(known, id + 1));
        pools.AsSpan(known).Fill(new() { Slots = [] });
        Array.Resize(ref pools[id].Slots, Math.Max(4, 2 * pools[id].Count));
        pools[id].TryPush(node);
    }

    static class Class<TNode>
    {
        public static readonly int Id = Interlocked.Increment(ref ids) - 1;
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

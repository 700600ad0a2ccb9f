using System.Runtime.InteropServices;

namespace Devs.Cells;

/// <summary>
/// The pending changes, as one linked list for each tick, in the order scheduled. Cells mostly share their delays, so a
/// new change usually goes to the list that was used last. All lists take their entries from one pool.
/// </summary>
internal sealed class ChangeQueue<TState>
    where TState : struct
{
    const int None = -1;
    const int Cancelled = -1;
    const int MinCancelledToSweep = 1024;

    readonly Dictionary<ulong, TickList> lists = [];
    readonly PriorityQueue<TickList, ulong> byTick = new();
    readonly Stack<TickList> spareLists = new();
    Entry[] entries = [];
    int firstFree = None;
    int cancelled;

    /// <summary>The size of the pool. Every entry's index is below it.</summary>
    public int Capacity => entries.Length;

    /// <summary>When the first change is due.</summary>
    public ulong NextTick
    {
        get
        {
            // Entries that were cancelled long before their time would otherwise pile up.
            if (cancelled > Math.Max(MinCancelledToSweep, entries.Length / 4))
                Sweep();

            while (byTick.TryPeek(out var list, out var tick))
            {
                while (list.First != None && entries[list.First].Cell == Cancelled)
                    list.First = FreeCancelled(list.First);
                if (list.First != None)
                    return tick;
                Retire(byTick.Dequeue());
            }

            return Ticks.Never;
        }
    }

    /// <summary>Whether no change is waiting, not even for ever. It reads <see cref="NextTick"/>.</summary>
    public bool IsEmpty => NextTick == Ticks.Never && byTick.Count == 0;

    /// <summary>
    /// The list of a tick. It stays valid until <see cref="NextTick"/> is read, which retires empty lists.
    /// </summary>
    public TickList ListAt(ulong tick)
    {
        ref var list = ref CollectionsMarshal.GetValueRefOrAddDefault(lists, tick, out var exists);
        if (!exists)
        {
            list = spareLists.TryPop(out var spare) ? spare : new();
            list.Tick = tick;
            byTick.Enqueue(list, tick);
        }

        return list!;
    }

    /// <summary>Appends a change to a list, and returns the index of its entry.</summary>
    [MethodImpl(Hot.Inline)]
    public int Add(TickList list, int cell, TState state)
    {
        if (firstFree == None)
            Grow();

        var index = firstFree;
        ref var entry = ref entries[index];
        firstFree = entry.Next;
        entry.Cell = cell;
        entry.State = state;
        Append(list, index);
        return index;
    }

    public ref TState StateOf(int entry) => ref entries[entry].State;

    public void Cancel(int entry)
    {
        entries[entry].Cell = Cancelled;
        cancelled++;
    }

    /// <summary>
    /// Moves the changes of the first tick into a round, in order. Those that the round refuses stay queued.
    /// </summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public void TakeDue(DueChanges<TState> due)
    {
        var list = byTick.Peek();
        var index = list.First;
        list.First = None;
        while (index != None)
        {
            ref var entry = ref entries[index];
            var next = entry.Next;
            if (entry.Cell == Cancelled)
                FreeCancelled(index);
            else if (due.TryAdd(entry.Cell, entry.State))
                Free(index);
            else
                Append(list, index);
            index = next;
        }
    }

    /// <summary>Every change, in the order in which they are due.</summary>
    public IEnumerable<PendingChange<TState>> All()
    {
        foreach (var list in lists.Values.OrderBy(list => list.Tick))
        {
            for (var index = list.First; index != None; index = entries[index].Next)
            {
                if (entries[index].Cell != Cancelled)
                    yield return new(list.Tick, entries[index].Cell, entries[index].State);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    void Append(TickList list, int index)
    {
        entries[index].Next = None;
        if (list.First == None)
            list.First = index;
        else
            entries[list.Last].Next = index;
        list.Last = index;
    }

    [MethodImpl(Hot.Inline)]
    void Free(int index)
    {
        entries[index].Next = firstFree;
        firstFree = index;
    }

    /// <summary>Frees a cancelled entry, and returns the one after it.</summary>
    int FreeCancelled(int index)
    {
        var next = entries[index].Next;
        Free(index);
        cancelled--;
        return next;
    }

    void Retire(TickList list)
    {
        lists.Remove(list.Tick);
        spareLists.Push(list);
    }

    void Sweep()
    {
        byTick.Clear();
        foreach (var list in lists.Values)
        {
            var index = list.First;
            list.First = None;
            while (index != None)
            {
                var next = entries[index].Next;
                if (entries[index].Cell == Cancelled)
                    FreeCancelled(index);
                else
                    Append(list, index);
                index = next;
            }

            if (list.First == None)
                Retire(list);
            else
                byTick.Enqueue(list, list.Tick);
        }
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void Grow()
    {
        var before = entries.Length;
        if (before >= CellLimits.MaxCells)
            throw new RuleViolation(Invariant($"more than {CellLimits.MaxCells:N0} changes of its cells are waiting"));

        Array.Resize(ref entries, Math.Max(16, 2 * before));
        for (var index = entries.Length - 1; index >= before; index--)
            Free(index);
    }

    internal sealed class TickList
    {
        public ulong Tick;
        public int First = None;
        public int Last;
    }

    struct Entry
    {
        public int Cell;
        public int Next;
        public TState State;
    }
}

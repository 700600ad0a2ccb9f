using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Devs.Queueing;

/// <summary>
/// The order in which stations and resources serve: by priority, the lowest number first, and then by arrival. Any
/// entry can leave by its place, without a search.
/// </summary>
/// <remarks>
/// Each priority has a doubly linked list. That of the most urgent one is kept apart, so a line with a single priority
/// never touches the heap or the dictionary.
/// </remarks>
internal sealed class WaitingLine<T>
{
    /// <summary>The place that no entry has.</summary>
    public const int Nowhere = -1;

    Entry[] entries = [];
    int firstFree = Nowhere;

    Chain front = new(Nowhere, Nowhere);
    int frontPriority;

    // The other priorities that have entries. Both are created for the first of them.
    Dictionary<int, (Chain Chain, int Slot)>? others;
    Heap<int>? otherPriorities;

    public int Count { get; private set; }

    /// <summary>The entry that is served next.</summary>
    public T First => entries[front.First].Item;

    public int FirstPriority => frontPriority;

    /// <summary>The place of <see cref="First"/>, or <see cref="Nowhere"/>.</summary>
    public int FirstPlace => front.First;

    public T this[int place] => entries[place].Item;

    /// <summary>Adds an entry behind all of its priority.</summary>
    /// <returns>Its place, which is its own until it leaves.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(T item, int priority = 0)
    {
        ref var chain = ref ChainOf(priority);
        return Link(ref chain, item, priority, chain.Last, Nowhere);
    }

    /// <summary>Adds an entry ahead of all of its priority.</summary>
    /// <inheritdoc cref="Add" path="/returns"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddFirst(T item, int priority = 0)
    {
        ref var chain = ref ChainOf(priority);
        return Link(ref chain, item, priority, Nowhere, chain.First);
    }

    /// <summary>Adds an entry ahead of one of its priority or, for <see cref="Nowhere"/>, behind them all.</summary>
    /// <inheritdoc cref="Add" path="/returns"/>
    public int AddBefore(int next, T item, int priority = 0)
    {
        ref var chain = ref ChainOf(priority);
        return Link(ref chain, item, priority, next == Nowhere ? chain.Last : entries[next].Previous, next);
    }

    /// <summary>
    /// Adds an entry to a priority whose entries are sorted. The search begins at the head, so it is short for an entry
    /// that belongs near there.
    /// </summary>
    /// <inheritdoc cref="Add" path="/returns"/>
    public int AddSorted(T item, int priority, IComparer<T> order)
    {
        ref var chain = ref ChainOf(priority);
        var previous = Nowhere;
        var next = chain.First;
        while (next != Nowhere && order.Compare(entries[next].Item, item) <= 0)
        {
            previous = next;
            next = entries[next].Next;
        }

        return Link(ref chain, item, priority, previous, next);
    }

    /// <summary>The place of the next entry of the same priority, or <see cref="Nowhere"/>.</summary>
    public int PlaceAfter(int place) => entries[place].Next;

    /// <summary>The place of the entry that is served next after this one, or <see cref="Nowhere"/>.</summary>
    public int NextPlace(int place)
    {
        ref var entry = ref entries[place];
        if (entry.Next != Nowhere || others is null)
            return entry.Next;

        var next = Nowhere;
        foreach (var (priority, other) in others)
        {
            if (priority > entry.Priority && (next == Nowhere || priority < entries[next].Priority))
                next = other.Chain.First;
        }
        return next;
    }

    public int PriorityAt(int place) => entries[place].Priority;

    public T RemoveFirst() => Remove(front.First);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Remove(int place)
    {
        ref var entry = ref entries[place];
        var item = entry.Item;
        if (entry.Priority == frontPriority)
        {
            Unlink(ref front, entry);
            if (front.First == Nowhere && Count > 1)
                PromoteNextPriority();
        }
        else
        {
            UnlinkFromOthers(entry);
        }

        entry.Item = default!;
        entry.Next = firstFree;
        firstFree = place;
        Count--;
        return item;
    }

    /// <summary>The entries in the order in which they are served. Reading only a few costs only that much.</summary>
    public IEnumerable<T> InOrder()
    {
        for (var place = front.First; place != Nowhere; place = entries[place].Next)
            yield return entries[place].Item;

        foreach (var priority in otherPriorities?.InOrder() ?? [])
        {
            for (var place = others![priority.Item].Chain.First; place != Nowhere; place = entries[place].Next)
                yield return entries[place].Item;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ref Chain ChainOf(int priority)
    {
        if (priority == frontPriority)
            return ref front;
        if (Count != 0)
            return ref ChainOfOther(priority);

        frontPriority = priority;
        return ref front;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    ref Chain ChainOfOther(int priority)
    {
        others ??= [];
        otherPriorities ??= new();
        if (priority < frontPriority)
        {
            others.Add(frontPriority, (front, otherPriorities.Add(frontPriority, frontPriority)));
            frontPriority = priority;
            front = new(Nowhere, Nowhere);
            return ref front;
        }

        ref var other = ref CollectionsMarshal.GetValueRefOrAddDefault(others, priority, out var exists);
        if (!exists)
            other = (new(Nowhere, Nowhere), otherPriorities.Add(priority, priority));
        return ref other.Chain;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void PromoteNextPriority()
    {
        frontPriority = otherPriorities!.RemoveFirst();
        others!.Remove(frontPriority, out var other);
        front = other.Chain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    int Link(ref Chain chain, T item, int priority, int previous, int next)
    {
        if (firstFree == Nowhere)
            Grow();

        var entries = this.entries;
        var place = firstFree;
        ref var entry = ref entries[place];
        firstFree = entry.Next;
        entry.Item = item;
        entry.Priority = priority;
        entry.Previous = previous;
        entry.Next = next;

        if (previous == Nowhere)
            chain.First = place;
        else
            entries[previous].Next = place;
        if (next == Nowhere)
            chain.Last = place;
        else
            entries[next].Previous = place;
        Count++;
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Unlink(ref Chain chain, in Entry entry)
    {
        var previous = entry.Previous;
        var next = entry.Next;
        if (previous == Nowhere)
            chain.First = next;
        else
            entries[previous].Next = next;
        if (next == Nowhere)
            chain.Last = previous;
        else
            entries[next].Previous = previous;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void UnlinkFromOthers(in Entry entry)
    {
        ref var other = ref CollectionsMarshal.GetValueRefOrNullRef(others!, entry.Priority);
        Unlink(ref other.Chain, entry);
        if (other.Chain.First != Nowhere)
            return;

        otherPriorities!.Remove(other.Slot);
        others!.Remove(entry.Priority);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void Grow()
    {
        Array.Resize(ref entries, Math.Max(4, 2 * Count));
        for (var place = Count; place < entries.Length; place++)
            entries[place].Next = place + 1;
        entries[^1].Next = Nowhere;
        firstFree = Count;
    }

    record struct Chain(int First, int Last);

    struct Entry
    {
        public T Item;
        public int Priority;
        public int Previous;

        // For a free entry, the next free one.
        public int Next;
    }
}

namespace Devs.Queueing;

/// <summary>
/// A binary heap, from which any entry can be removed by its slot. Equal keys keep the order of their arrival.
/// </summary>
internal sealed class Heap<T>
{
    Node[] nodes = [];

    // By slot: the item, and where its node is or, for a free slot, which is free next.
    (T Item, int Place)[] slots = [];
    int firstFree;
    long serials;

    public int Count { get; private set; }

    public ref T First => ref slots[nodes[0].Slot].Item;

    public long FirstKey => nodes[0].Key;

    public long FirstTieBreak => nodes[0].TieBreak;

    /// <summary>How many entries it has ever had, which is the serial number of the latest.</summary>
    public long Serials => serials;

    /// <summary>A heap with entries that <see cref="InOrder"/> gave, in the same slots.</summary>
    public static Heap<T> Of(IReadOnlyList<Entry> entries, long serials)
    {
        var heap = new Heap<T> { serials = serials };
        var size = entries.Count == 0 ? 0 : entries.Max(entry => entry.Slot) + 1;
        heap.nodes = new Node[size];
        heap.slots = new (T, int)[size];
        foreach (var (item, key, slot, serial) in entries)
        {
            heap.slots[slot].Item = item;
            heap.Count++;
            heap.Settle(new(key, TieBreak: 0, serial, slot), heap.Count - 1);
        }

        var taken = entries.Select(entry => entry.Slot).ToHashSet();
        heap.firstFree = size;
        foreach (var slot in Enumerable.Range(0, size).Where(slot => !taken.Contains(slot)).Reverse())
        {
            heap.slots[slot].Place = heap.firstFree;
            heap.firstFree = slot;
        }
        return heap;
    }

    /// <returns>The slot of the entry, which is its own until it leaves.</returns>
    public int Add(T item, long key, long tieBreak = 0)
    {
        if (Count == nodes.Length)
            Grow();
        var slot = firstFree;
        firstFree = slots[slot].Place;
        slots[slot].Item = item;
        serials++;
        Count++;
        Settle(new(key, tieBreak, serials, slot), Count - 1);
        return slot;
    }

    /// <summary>
    /// The entries in the order in which they would leave. Reading only the first few costs only that much.
    /// </summary>
    public IEnumerable<Entry> InOrder()
    {
        // The next entry is always a child of one that has been given.
        var frontier = new PriorityQueue<int, Node>();
        if (Count != 0)
            frontier.Enqueue(0, nodes[0]);
        while (frontier.TryDequeue(out var place, out var node))
        {
            yield return new(slots[node.Slot].Item, node.Key, node.Slot, node.Serial);
            for (var child = (2 * place) + 1; child <= (2 * place) + 2 && child < Count; child++)
                frontier.Enqueue(child, nodes[child]);
        }
    }

    /// <summary>Copies the items in their order, if there are few enough to fit.</summary>
    public bool TryCopyInOrder(Span<T> items)
    {
        if (Count > items.Length)
            return false;

        // A trace reads the order twice in each transition, and a heap is nearly sorted, which suits an insertion sort.
        Span<int> places = stackalloc int[Count];
        for (var place = 0; place < Count; place++)
        {
            var rank = place;
            for (; rank > 0 && nodes[place].IsBefore(nodes[places[rank - 1]]); rank--)
                places[rank] = places[rank - 1];
            places[rank] = place;
        }
        for (var rank = 0; rank < Count; rank++)
            items[rank] = slots[nodes[places[rank]].Slot].Item;
        return true;
    }

    public (long Key, long TieBreak) KeyAt(int slot)
    {
        ref var node = ref nodes[slots[slot].Place];
        return (node.Key, node.TieBreak);
    }

    public T RemoveFirst() => RemoveAt(0);

    public void Remove(int slot) => RemoveAt(slots[slot].Place);

    /// <summary>Whether a slot still holds the entry that has this serial number.</summary>
    public bool Holds(int slot, long serial)
    {
        var place = (uint)slot < (uint)slots.Length ? slots[slot].Place : Count;
        return place < Count && nodes[place].Serial == serial;
    }

    T RemoveAt(int place)
    {
        var slot = nodes[place].Slot;
        var item = slots[slot].Item;
        slots[slot] = (Item: default!, Place: firstFree);
        firstFree = slot;
        Count--;
        var last = nodes[Count];
        nodes[Count] = default;
        if (place < Count)
            Settle(last, place);
        return item;
    }

    /// <summary>Moves a node up or down from a free place to where it belongs.</summary>
    void Settle(Node node, int place)
    {
        while (place > 0)
        {
            var parent = (place - 1) / 2;
            if (!node.IsBefore(nodes[parent]))
                break;
            Put(nodes[parent], place);
            place = parent;
        }

        for (var child = (2 * place) + 1; child < Count; child = (2 * place) + 1)
        {
            var isRightFirst = child + 1 < Count && nodes[child + 1].IsBefore(nodes[child]);
            child += isRightFirst ? 1 : 0;
            if (!nodes[child].IsBefore(node))
                break;
            Put(nodes[child], place);
            place = child;
        }

        Put(node, place);
    }

    void Put(in Node node, int place)
    {
        nodes[place] = node;
        slots[node.Slot].Place = place;
    }

    void Grow()
    {
        Array.Resize(ref nodes, Math.Max(8, 2 * Count));
        Array.Resize(ref slots, nodes.Length);
        for (var slot = Count; slot < slots.Length; slot++)
            slots[slot].Place = slot + 1;
        firstFree = Count;
    }

    public readonly record struct Entry(T Item, long Key, int Slot, long Serial);

    readonly record struct Node(long Key, long TieBreak, long Serial, int Slot) : IComparable<Node>
    {
        public int CompareTo(Node other) =>
            (Key, TieBreak, Serial).CompareTo((other.Key, other.TieBreak, other.Serial));

        public bool IsBefore(in Node other)
        {
            if (Key != other.Key)
                return Key < other.Key;
            return TieBreak != other.TieBreak ? TieBreak < other.TieBreak : Serial < other.Serial;
        }
    }
}

using System.Runtime.CompilerServices;

namespace Devs.Queueing;

/// <summary>
/// A binary heap, from which any entry can be removed by its slot. Equal keys keep the order of their arrival.
/// </summary>
internal sealed class Heap<T>
{
    HeapNode[] nodes = [];

    // By slot: the item, and where its node is or, for a free slot, which is free next.
    Slot<T>[] items = [];
    int[] places = [];
    int firstFree;
    long serials;

    public int Count { get; private set; }

    public ref T First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref items[nodes[0].Slot].Item;
    }

    public long FirstKey => nodes[0].Key;

    /// <summary>How many entries it has ever had, which is the serial number of the latest.</summary>
    public long Serials => serials;

    HeapNodes Nodes => new(nodes, places);

    /// <summary>A heap with entries that <see cref="InOrder"/> gave, in the same slots.</summary>
    public static Heap<T> Of(IReadOnlyList<Entry> entries, long serials)
    {
        var heap = new Heap<T> { serials = serials };
        var size = entries.Count == 0 ? 0 : entries.Max(entry => entry.Slot) + 1;
        heap.nodes = new HeapNode[size];
        heap.items = new Slot<T>[size];
        heap.places = new int[size];
        foreach (var (item, key, slot, serial) in entries)
        {
            heap.items[slot].Item = item;
            heap.Count++;
            Sifting.Up(heap.Nodes, new HeapNode(key, serial, slot), heap.Count - 1);
        }

        var taken = entries.Select(entry => entry.Slot).ToHashSet();
        heap.firstFree = size;
        foreach (var slot in Enumerable.Range(0, size).Where(slot => !taken.Contains(slot)).Reverse())
        {
            heap.places[slot] = heap.firstFree;
            heap.firstFree = slot;
        }
        return heap;
    }

    /// <returns>The slot of the entry, which is its own until it leaves.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(T item, long key)
    {
        if (Count == nodes.Length)
            Grow();
        var slot = firstFree;
        firstFree = places[slot];
        items[slot].Item = item;
        serials++;
        Count++;
        Sifting.Up(Nodes, new HeapNode(key, serials, slot), Count - 1);
        return slot;
    }

    /// <summary>
    /// The entries in the order in which they would leave. Reading only the first few costs only that much.
    /// </summary>
    public IEnumerable<Entry> InOrder()
    {
        foreach (var place in HeapOrder.Places(Count, place => nodes[place]))
        {
            var node = nodes[place];
            yield return new(items[node.Slot].Item, node.Key, node.Slot, node.Serial);
        }
    }

    /// <summary>Copies the items in their order, if there are few enough to fit.</summary>
    public bool TryCopyInOrder(Span<T> copy)
    {
        if (Count > copy.Length)
            return false;

        // A trace reads the order twice in each transition, and a heap is nearly sorted, which suits an insertion sort.
        Span<int> order = stackalloc int[Count];
        for (var place = 0; place < Count; place++)
        {
            var rank = place;
            for (; rank > 0 && nodes[place].IsBefore(nodes[order[rank - 1]]); rank--)
                order[rank] = order[rank - 1];
            order[rank] = place;
        }
        for (var rank = 0; rank < Count; rank++)
            copy[rank] = items[nodes[order[rank]].Slot].Item;
        return true;
    }

    public long KeyAt(int slot) => nodes[places[slot]].Key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T RemoveFirst()
    {
        var item = Vacate(0);
        if (Count != 0)
            Sifting.Down(Nodes, nodes[Count], 0, Count);
        return item;
    }

    public void Remove(int slot)
    {
        var place = places[slot];
        Vacate(place);
        if (place < Count)
            Sifting.UpOrDown(Nodes, nodes[Count], place, Count);
    }

    /// <summary>Whether a slot still holds the entry that has this serial number.</summary>
    public bool Holds(int slot, long serial)
    {
        var place = (uint)slot < (uint)places.Length ? places[slot] : Count;
        return place < Count && nodes[place].Serial == serial;
    }

    /// <summary>Frees the slot of the node at a place, which leaves the last node beyond the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    T Vacate(int place)
    {
        var slot = nodes[place].Slot;
        ref var held = ref items[slot];
        var item = held.Item;
        held = default;
        places[slot] = firstFree;
        firstFree = slot;
        Count--;
        return item;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void Grow()
    {
        Array.Resize(ref nodes, Math.Max(8, 2 * Count));
        Array.Resize(ref items, nodes.Length);
        Array.Resize(ref places, nodes.Length);
        for (var slot = Count; slot < places.Length; slot++)
            places[slot] = slot + 1;
        firstFree = Count;
    }

    public readonly record struct Entry(T Item, long Key, int Slot, long Serial);
}

/// <summary>What a <see cref="Heap{T}"/> orders. It is not nested there, so that sifting needs no generic lookups.</summary>
internal readonly record struct HeapNode(long Key, long Serial, int Slot) : IComparable<HeapNode>
{
    public int CompareTo(HeapNode other) => (Key, Serial).CompareTo((other.Key, other.Serial));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBefore(in HeapNode other) => Key != other.Key ? Key < other.Key : Serial < other.Serial;
}

internal readonly struct HeapNodes(HeapNode[] nodes, int[] places) : IHeapNodes<HeapNode>
{
    public HeapNode At(int place) => nodes[place];

    public bool IsBefore(HeapNode node, HeapNode other) => node.IsBefore(other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(HeapNode node, int place)
    {
        nodes[place] = node;
        places[node.Slot] = place;
    }
}

namespace Devs.Engines.Flat;

// A heap with four children to a node, for the deadlines that the wheel cannot take.
internal sealed partial class EventQueue
{
    HeapEntry[] heap = [];
    int inHeap;

    ulong FirstInHeap { get; set; } = Ticks.Never;

    [MethodImpl(Hot.Root)]
    void AddToHeap(int slot, ulong tick)
    {
        if (inHeap == heap.Length)
            Array.Resize(ref heap, Math.Min(nodes.Length, Math.Max(16, 2 * inHeap)));

        wasted += 2;
        nodes[slot].Tick = tick;
        nodes[slot].Previous = InHeap;
        SiftUp(new(tick, slot), inHeap++);
        FirstInHeap = heap[0].Tick;
    }

    [MethodImpl(Hot.Root)]
    void RemoveFromHeap(int place)
    {
        var heap = this.heap;
        nodes[heap[place].Slot].Previous = Absent;
        var count = --inHeap;
        if (place != count)
        {
            var last = heap[count];
            for (var child = (4 * place) + 1; child < count; child = (4 * place) + 1)
            {
                var (least, tick) = (child, heap[child].Tick);
                for (var end = Math.Min(child + 4, count); ++child < end;)
                {
                    if (heap[child].Tick < tick)
                        (least, tick) = (child, heap[child].Tick);
                }

                if (tick >= last.Tick)
                    break;
                Put(heap[least], place);
                place = least;
            }

            SiftUp(last, place);
        }

        FirstInHeap = count == 0 ? Ticks.Never : heap[0].Tick;
    }

    [MethodImpl(Hot.Inline)]
    void SiftUp(HeapEntry entry, int place)
    {
        for (; place > 0 && heap[(place - 1) >> 2].Tick > entry.Tick; place = (place - 1) >> 2)
            Put(heap[(place - 1) >> 2], place);
        Put(entry, place);
    }

    [MethodImpl(Hot.Inline)]
    void Put(HeapEntry entry, int place)
    {
        heap[place] = entry;
        nodes[entry.Slot].Next = place;
    }

    readonly record struct HeapEntry(ulong Tick, int Slot);
}

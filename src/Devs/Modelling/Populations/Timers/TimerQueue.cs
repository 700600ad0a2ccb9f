using System.Numerics;

namespace Devs.Populations;

/// <summary>
/// Timers in the order of their ticks, as a radix heap. A tick above the floor lies in the bucket of the highest digit
/// in which it differs from the floor, so the buckets are in order. The first of them is sorted into the front if it is
/// small, and otherwise split, by raising the floor to its least tick. A new tick that is not above the floor goes to
/// a binary heap.
/// </summary>
/// <remarks>
/// An entry holds its tick, unlike one of the engines' event queue, so ordering millions of them reads memory only in
/// sequence. The front tells which members will be due soon, in time to prefetch them.
/// </remarks>
internal struct TimerQueue()
{
    const int MinBatch = 16;
    const int MaxBatch = 1024;

    // A heap of up to this many entries is as quick as the buckets.
    const int MaxCheapHeap = 16;

    readonly PriorityQueue<int, ulong> heap = new();
    TimerBuckets buckets = new();
    ulong floor;
    ulong firstInHeap = Ticks.Never;

    // From the latest to the earliest, so that the earliest is taken from the top as from a stack.
    TimerEntry[] front = new TimerEntry[MinBatch];
    int frontCount;

    /// <summary>The number of entries.</summary>
    public int Count { get; private set; }

    /// <summary>How many entries have gone to a large heap, which a lower floor would have spared them.</summary>
    public long WastedWork { get; private set; }

    [MethodImpl(Hot.Inline)]
    public void Add(TimerEntry entry)
    {
        Count++;
        if (entry.Tick > floor)
            buckets.Add(BucketOf(entry.Tick, floor), entry);
        else
            AddToHeap(entry);
    }

    /// <summary>The earliest entry. There must be one.</summary>
    [MethodImpl(Hot.Inline)]
    public TimerEntry Peek()
    {
        if (frontCount == 0 && firstInHeap == Ticks.Never)
            Refill();
        return IsFrontFirst ? Unchecked.At(front, frontCount - 1) : new(firstInHeap, heap.Peek());
    }

    /// <summary>Removes the entry that <see cref="Peek"/> has given.</summary>
    [MethodImpl(Hot.Inline)]
    public void RemoveFirst()
    {
        Count--;
        if (IsFrontFirst)
            frontCount--;
        else
            TakeFromHeap();
    }

    /// <summary>
    /// Removes an entry that has this tick. No earlier entry may be left, and <see cref="Peek"/> must have been called
    /// since the last was added.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool TryTake(ulong tick, out int slot)
    {
        if (frontCount != 0 && Unchecked.At(front, frontCount - 1).Tick == tick)
        {
            frontCount--;
            slot = front[frontCount].Slot;
        }
        else if (firstInHeap == tick)
        {
            slot = TakeFromHeap();
        }
        else
        {
            slot = 0;
            return false;
        }

        Count--;
        return true;
    }

    /// <summary>As <see cref="TryTake"/>, but only if the front shows that no other entry has that tick.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryTakeSole(ulong tick, out int slot)
    {
        var top = frontCount - 1;
        slot = 0;
        if (top < 1 || firstInHeap == tick)
            return false;
        if (Unchecked.At(front, top).Tick != tick || Unchecked.At(front, top - 1).Tick == tick)
            return false;

        slot = Unchecked.At(front, top).Slot;
        frontCount = top;
        Count--;
        return true;
    }

    /// <summary>The slot that is likely to come after so many others, or some other slot if that is not known.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly int Upcoming(int distance) => Unchecked.At(front, Math.Max(0, frontCount - 1 - distance)).Slot;

    /// <summary>Removes every entry. No later entry may be before this tick.</summary>
    public void Clear(ulong now)
    {
        buckets.Clear();
        heap.Clear();
        floor = now;
        firstInHeap = Ticks.Never;
        frontCount = 0;
        Count = 0;
    }

    public void ForgetWaste() => WastedWork = 0;

    readonly bool IsFrontFirst
    {
        [MethodImpl(Hot.Inline)]
        get => frontCount != 0 && Unchecked.At(front, frontCount - 1).Tick <= firstInHeap;
    }

    [MethodImpl(Hot.Inline)]
    static int BucketOf(ulong tick, ulong floor)
    {
        var level = (int)((uint)BitOperations.Log2(tick ^ floor) / TimerBuckets.DigitBits);
        var digit = (int)(tick >> (level * TimerBuckets.DigitBits)) & (TimerBuckets.Digits - 1);
        return (level * TimerBuckets.Digits) + digit;
    }

    // The floor moves only within the first bucket, so every other entry stays in the right one.
    [MethodImpl(Hot.OptimizeNoInline)]
    void Refill()
    {
        var end = buckets.Detach(buckets.First);
        for (var chunk = end; chunk != 0; chunk = buckets.Previous(chunk))
            buckets.Prefetch(chunk);

        var count = 0;
        var least = ulong.MaxValue;
        var greatest = 0UL;
        for (var chunk = end; chunk != 0; chunk = buckets.Previous(chunk))
        {
            var entries = buckets.ChunkAt(chunk);
            count += entries.Length;
            foreach (var entry in entries)
            {
                least = Math.Min(least, entry.Tick);
                greatest = Math.Max(greatest, entry.Tick);
            }
        }

        // The front must hold a small share of the entries, or many new ones would fall below the floor.
        if (count > Math.Clamp(Count / 32, MinBatch, MaxBatch) || least == greatest)
            Split(end, least);
        else
            SortIntoFront(end, count, least, greatest);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void Split(int end, ulong least)
    {
        floor = least;
        for (; end != 0; end = buckets.Free(end))
        {
            foreach (var entry in buckets.ChunkAt(end))
            {
                if (entry.Tick != least)
                {
                    buckets.Add(BucketOf(entry.Tick, least), entry);
                    continue;
                }

                if (frontCount == front.Length)
                    Array.Resize(ref front, 2 * frontCount);
                front[frontCount++] = entry;
            }
        }
    }

    // A counting sort by the leading bits leaves few entries out of order, and an insertion sort mends those.
    [MethodImpl(Hot.OptimizeNoInline)]
    void SortIntoFront(int end, int count, ulong least, ulong greatest)
    {
        if (front.Length < count)
            front = new TimerEntry[MaxBatch];
        floor = greatest;
        frontCount = count;

        var bits = BitOperations.Log2((uint)count) + 2;
        var shift = Math.Max(0, BitOperations.Log2(greatest - least) + 1 - bits);
        Span<short> places = stackalloc short[(int)((greatest - least) >> shift) + 1];
        for (var chunk = end; chunk != 0; chunk = buckets.Previous(chunk))
        {
            foreach (var entry in buckets.ChunkAt(chunk))
                places[(int)((greatest - entry.Tick) >> shift)]++;
        }

        var start = 0;
        foreach (ref var place in places)
        {
            var entries = place;
            place = (short)start;
            start += entries;
        }

        var sorted = front.AsSpan(0, count);
        for (; end != 0; end = buckets.Free(end))
        {
            foreach (var entry in buckets.ChunkAt(end))
                sorted[places[(int)((greatest - entry.Tick) >> shift)]++] = entry;
        }

        SortNearlySorted(sorted);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    static void SortNearlySorted(Span<TimerEntry> entries)
    {
        var movesLeft = 16 * entries.Length;
        for (var next = 1; next < entries.Length; next++)
        {
            if (entries[next - 1].Tick >= entries[next].Tick)
                continue;

            var entry = entries[next];
            var place = next;
            for (; place > 0 && entries[place - 1].Tick < entry.Tick; place--)
                entries[place] = entries[place - 1];
            entries[place] = entry;

            // Ticks that lie in tight clusters would make the insertion sort quadratic.
            movesLeft -= next - place;
            if (movesLeft < 0)
            {
                entries.Sort(static (first, second) => second.Tick.CompareTo(first.Tick));
                return;
            }
        }
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void AddToHeap(TimerEntry entry)
    {
        heap.Enqueue(entry.Slot, entry.Tick);
        firstInHeap = Math.Min(firstInHeap, entry.Tick);
        if (heap.Count > MaxCheapHeap)
            WastedWork++;
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    int TakeFromHeap()
    {
        var slot = heap.Dequeue();
        firstInHeap = heap.TryPeek(out _, out var tick) ? tick : Ticks.Never;
        return slot;
    }
}

using System.Numerics;

namespace Devs.Engines.Flat;

/// <summary>
/// The deadlines of a run, as a calendar: a wheel of buckets, each a slice of the time just ahead. What lies beyond the wheel,
/// or crowds a bucket, goes to a heap, so the worst case is a heap's. The slices are resized when too much effort is wasted.
/// </summary>
internal sealed partial class EventQueue
{
    const int None = -1;
    const int InHeap = -2;
    const int Absent = -3;
    const int MostPassedOver = 16;

    readonly Round round;

    // By slot. The members of a bucket form a doubly linked list.
    Node[] nodes = [];
    int[] heads = [];

    // One bit for each bucket that has members.
    ulong[] occupied = [];

    // A bucket is 2^shift ticks wide.
    int shift;
    int inWheel;

    public EventQueue(Round round, Roster roster)
    {
        this.round = round;
        MakeRoom(roster.Used);
        shift = ShiftFor(TypicalWait(roster));
    }

    public ulong NextTick
    {
        get
        {
            var first = FirstInHeap;
            for (var slot = inWheel == 0 ? None : heads[FirstBucket()]; slot != None; slot = nodes[slot].Next)
                first = Math.Min(first, nodes[slot].Tick);
            return first;
        }
    }

    /// <summary>Files a slot that is not in the queue. A passive one stays out.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(int slot, ulong tick)
    {
        var heads = this.heads;
        var slice = tick >> shift;
        if (slice - (round.Now >> shift) >= (ulong)heads.Length)
        {
            if (tick != Ticks.Never)
                AddToHeap(slot, tick);
            return;
        }

        var bucket = (int)slice & (heads.Length - 1);
        var next = heads[bucket];
        heads[bucket] = slot;
        nodes[slot] = new() { Tick = tick, Next = next, Previous = None };
        if (next != None)
            nodes[next].Previous = slot;
        occupied[bucket >> 6] |= 1UL << bucket;
        inWheel++;
    }

    [MethodImpl(Hot.Inline)]
    public void Move(int slot, ulong from, ulong to)
    {
        if (from == to)
            return;
        if (from != Ticks.Never)
            Remove(slot);
        Add(slot, to);
    }

    [MethodImpl(Hot.Root)]
    public void Remove(int slot)
    {
        ref var node = ref nodes[slot];
        if (node.Previous == InHeap)
            RemoveFromHeap(node.Next);
        else if (node.Previous != Absent)
            Unlink(ref node);
    }

    /// <summary>If the first deadline is before the limit, moves the clock to it and enlists, in any order, every slot that has it.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TakeFirst(ulong limit)
    {
        if (inWheel != 0 && wasted <= wasteAllowed)
        {
            var bucket = FirstBucket();
            var slot = heads[bucket];
            ref var node = ref nodes[slot];
            if (node.Next == None && node.Tick < Math.Min(limit, FirstInHeap))
            {
                heads[bucket] = None;
                occupied[bucket >> 6] &= ~(1UL << bucket);
                node.Previous = Absent;
                inWheel--;
                taken++;
                round.MoveTo(node.Tick);
                round.Enlist(slot);
                return true;
            }
        }

        return TakeFirstOfSeveral(limit);
    }

    [MethodImpl(Hot.Root)]
    bool TakeFirstOfSeveral(ulong limit)
    {
        if (wasted > wasteAllowed)
            Retune();

        var tick = FirstInHeap;
        var head = inWheel == 0 ? None : heads[FirstBucket()];
        var (length, first, ties) = (0, None, 0);
        for (var slot = head; slot != None; slot = nodes[slot].Next, length++)
        {
            var deadline = nodes[slot].Tick;
            if (deadline < tick)
                (tick, first, ties) = (deadline, slot, 1);
            else if (deadline == tick)
                (first, ties) = (ties == 0 ? slot : first, ties + 1);
        }

        if (tick >= limit)
            return false;

        round.MoveTo(tick);
        while (FirstInHeap == tick)
        {
            round.Enlist(heap[0].Slot);
            RemoveFromHeap(0);
        }

        var isCrowded = length - ties > MostPassedOver;
        wasted += (length - ties) >> 2;
        for (var slot = isCrowded ? head : first; slot != None && (ties != 0 || isCrowded);)
        {
            ref var node = ref nodes[slot];
            var next = node.Next;
            if (node.Tick == tick)
            {
                Unlink(ref node);
                round.Enlist(slot);
                ties--;
            }
            else if (isCrowded)
            {
                Unlink(ref node);
                AddToHeap(slot, node.Tick);
            }

            slot = next;
        }

        taken += round.MemberCount;
        return true;
    }

    /// <summary>The first bucket that has members, of which there must be one.</summary>
    [MethodImpl(Hot.Inline)]
    int FirstBucket()
    {
        var occupied = this.occupied;
        var start = (int)(round.Now >> shift) & (heads.Length - 1);
        var word = start >> 6;
        var bits = occupied[word] >> start;
        if (bits != 0)
            return start + BitOperations.TrailingZeroCount(bits);

        while ((bits = occupied[word = (word + 1) & (occupied.Length - 1)]) == 0)
            wasted++;
        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    [MethodImpl(Hot.Inline)]
    void Unlink(ref Node node)
    {
        var (previous, next) = (node.Previous, node.Next);
        node.Previous = Absent;
        inWheel--;
        if (next != None)
            nodes[next].Previous = previous;
        if (previous != None)
        {
            nodes[previous].Next = next;
            return;
        }

        var bucket = (int)(node.Tick >> shift) & (heads.Length - 1);
        heads[bucket] = next;
        if (next == None)
            occupied[bucket >> 6] &= ~(1UL << bucket);
    }

    struct Node
    {
        public ulong Tick;

        /// <summary>The next slot in the bucket, or the place in the heap.</summary>
        public int Next;

        /// <summary>The previous slot in the bucket, or <see cref="InHeap"/> or <see cref="Absent"/>.</summary>
        public int Previous;
    }
}

namespace Devs.Populations;

/// <summary>
/// The timers of all members. An entry of the queue is valid only while its timer still has that deadline, so
/// cancelling costs nothing. When stale entries pile up, the queue is rebuilt from the deadlines.
/// </summary>
internal struct MemberTimers(int members)
{
    const int MaxSortedByComparison = 64;

    // By the number of the timer, and then by member. A number has no array until some member uses it.
    DeadlineTable deadlines;
    TimerQueue queue = new();

    // How many timers the arrays hold, which is also the work of a rebuild.
    long capacity;

    // The slots of the timers that expire in this round.
    int[] due = new int[16];
    IndexSet? sorter;

    /// <summary>One number for a member and a timer. Slots are in the order in which timers expire in a round.</summary>
    [MethodImpl(Hot.Inline)]
    public static int SlotOf(int member, int timer) => (member << PopulationLimits.TimerBits) + timer;

    [MethodImpl(Hot.Inline)]
    public static int MemberOf(int slot) => slot >> PopulationLimits.TimerBits;

    [MethodImpl(Hot.Inline)]
    public static int TimerOf(int slot) => slot & (PopulationLimits.MaxTimers - 1);

    /// <summary>A tick, <see cref="Ticks.Never"/>, or <see cref="Ticks.Expired"/> if it is due in this round.</summary>
    public readonly ulong DeadlineOf(int member, int timer) => deadlines[timer]?[member] ?? Ticks.Never;

    [MethodImpl(Hot.Inline)]
    public void Set(int member, int timer, ulong tick)
    {
        var ofTimer = deadlines[timer] ?? AddTimer(timer);
        ofTimer[member] = tick;
        if (tick != Ticks.Never)
            queue.Add(new(tick, SlotOf(member, timer)));
    }

    public readonly void Cancel(int member, int timer) => deadlines[timer]?[member] = Ticks.Never;

    /// <summary>Ends a round, and returns the earliest deadline.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong FindNextTick(ulong now)
    {
        if (queue.Count + (4 * queue.WastedWork) > (2 * capacity) + 256)
            Rebuild(now);

        for (; queue.Count != 0; queue.RemoveFirst())
        {
            var first = queue.Peek();
            if (DeadlineAt(first.Slot) == first.Tick)
                return first.Tick;
        }

        return Ticks.Never;
    }

    /// <summary>Starts a round, and returns the slots of the timers that are due, in ascending order.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<int> TakeDue(ulong now)
    {
        var count = 0;
        while (queue.TryTake(now, out var slot))
        {
            // A timer that has returned to an earlier deadline has several valid entries. The mark leaves one.
            ref var deadline = ref DeadlineAt(slot);
            if (deadline != now)
                continue;
            deadline = Ticks.Expired;
            if (count == due.Length)
                Array.Resize(ref due, 2 * count);
            due[count++] = slot;
        }

        if (count > 1)
            SortDue(count);
        return new(due, 0, count);
    }

    /// <summary>Stops a timer that is due. False if an earlier timer of its member has cancelled or set it.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly bool TryExpire(int slot)
    {
        ref var deadline = ref DeadlineAt(slot);
        if (deadline != Ticks.Expired)
            return false;
        deadline = Ticks.Never;
        return true;
    }

    /// <summary>The slot that is likely to be due after so many others.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly int Upcoming(int distance) => queue.Upcoming(distance);

    [MethodImpl(Hot.Inline)]
    public readonly void Prefetch(int slot)
    {
        if (deadlines[TimerOf(slot)] is { } ofTimer)
            Unchecked.PrefetchElement(ofTimer, MemberOf(slot));
    }

    /// <summary>The running timers, in the order of their slots.</summary>
    public readonly List<TimerEntry> Save()
    {
        List<TimerEntry> running = [];
        var used = 0;
        for (var timer = 0; timer < PopulationLimits.MaxTimers; timer++)
            used = deadlines[timer] is null ? used : timer + 1;

        for (var member = 0; member < members; member++)
        {
            for (var timer = 0; timer < used; timer++)
            {
                var tick = DeadlineOf(member, timer);
                if (tick != Ticks.Never)
                    running.Add(new(tick, SlotOf(member, timer)));
            }
        }

        return running;
    }

    /// <summary>Replaces the running timers.</summary>
    public void Load(IEnumerable<TimerEntry> running)
    {
        foreach (var ofTimer in deadlines)
            ofTimer.AsSpan().Fill(Ticks.Never);
        queue.Clear(now: 0);
        foreach (var (tick, slot) in running)
            Set(MemberOf(slot), TimerOf(slot), tick);
        FindNextTick(now: 0);
    }

    [MethodImpl(Hot.Inline)]
    readonly ref ulong DeadlineAt(int slot) => ref deadlines[TimerOf(slot)]![MemberOf(slot)];

    [MethodImpl(Hot.Cold)]
    ulong[] AddTimer(int timer)
    {
        var ofTimer = GC.AllocateUninitializedArray<ulong>(members);
        Array.Fill(ofTimer, Ticks.Never);
        deadlines[timer] = ofTimer;
        capacity += members;
        return ofTimer;
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void SortDue(int count)
    {
        var slots = due.AsSpan(0, count);
        if (count <= MaxSortedByComparison)
        {
            slots.Sort();
            return;
        }

        sorter ??= new(SlotOf(members, timer: 0));
        sorter.Sort(slots);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void Rebuild(ulong now)
    {
        queue.Clear(now);
        for (var timer = 0; timer < PopulationLimits.MaxTimers; timer++)
        {
            var ofTimer = deadlines[timer].AsSpan();
            for (var member = 0; member < ofTimer.Length; member++)
            {
                if (ofTimer[member] != Ticks.Never)
                    queue.Add(new(ofTimer[member], SlotOf(member, timer)));
            }
        }

        queue.ForgetWaste();
    }

    [InlineArray(PopulationLimits.MaxTimers)]
    struct DeadlineTable
    {
        ulong[]? first;
    }
}

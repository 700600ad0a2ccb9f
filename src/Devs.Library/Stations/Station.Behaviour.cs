using System.Runtime.CompilerServices;
using Devs.Processes;

namespace Devs.Library;

// How items move. Each has a visit, whose index is in the line or with a server, and has at most one timer.
public sealed partial class Station<T>
{
    const int None = -1;

    [Transient]
    WaitingLine<int> line = new();

    // Keyed by the tick at which a service or a patience ends.
    [Transient]
    Heap<int> timers = new();

    [Transient]
    Queue<int> blocked = new();

    // Those in service, if anything can take a server from them.
    [Transient]
    Victims<int> victims = new();

    [Transient]
    Visit[] visits = [];

    [Transient]
    int firstFreeVisit = None;

    // The items that have a server, the blocked ones included.
    [Transient]
    int busy;

    [Transient]
    Comparer<int>? latestFirst;

    // Scratch for a bag of several items.
    [Transient]
    List<Newcomer>? newcomers;

    // Only under pre-emption: the priorities of the items that arrive later in this transition.
    [Transient]
    List<int>? expectedPriorities;

    // How many items have left on Out, less the credits that have come back.
    [State(Shown = false)]
    long unanswered;

    [State(Shown = false)]
    long serials;

    [Phase]
    enum Phase
    {
        [HoldIn(nameof(TimeLeft), Then = nameof(Open))]
        Open,
    }

    double TimeLeft
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        get
        {
            var tick = plain?.First.End ?? FirstTimerTick;
            if (FollowsPool)
                tick = Math.Min(tick, pool.NextChange);
            if (tick == Ticks.Never)
                return double.PositiveInfinity;
            return this.TimeOf(tick - Math.Min(tick, this.TickForDeadlines()));
        }
    }

    ulong FirstTimerTick
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => timers.Count == 0 ? Ticks.Never : ModelTime.TickOf(timers.FirstKey);
    }

    bool IsTimerDue
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => FirstTimerTick <= this.TickForDeadlines();
    }

    // A server that comes at this instant may still take an item whose patience ends, so that item is not sent early.
    bool IsFirstExitCertain => IsTimerDue && (visits[timers.First].HasStarted || !IsPoolChangeDue);

    bool HasCredit => credits is null || unanswered < credits;

    // It is negative while servers finish their work after their shift.
    int FreeServers => (pool is null ? Servers : pool.MaxBusy) - busy;

    bool HasVictims => Preemption != Preemption.None || AtShiftEnd == ShiftEnd.Interrupt;

    Comparer<int> LatestFirst =>
        latestFirst ??= Comparer<int>.Create((one, other) => visits[other].Serial.CompareTo(visits[one].Serial));

    [Initialize]
    void Begin()
    {
        QueueLength.Start(this);
        Busy.Start(this);
        blockedItems.Start(this);
        pool?.Begin(this, Rng);
        plain = HasPlainSettings ? new() : null;
    }

    [External(nameof(In))]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Arrive(ReadOnlySpan<T> items)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (plain is { } queue)
            ArrivePlainly(queue, items);
        else
            ArriveInGeneral(items);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void ArriveInGeneral(ReadOnlySpan<T> items)
    {
        if (pool is not null)
            FollowPoolBeforeInput(pool);

        if (items.Length == 1 || Priority is null)
        {
            foreach (var item in items)
                Admit(Meet(item));
        }
        else
        {
            AdmitByPriority(items);
        }

        expectedPriorities?.Clear();
        Settle();
    }

    [External(nameof(Credit))]
    [MethodImpl(MethodImplOptions.NoInlining)]
    void Unblock()
    {
        if (pool is not null)
            FollowPoolBeforeInput(pool);

        unanswered--;
        hasHadCredit = true;
        if (!HasCredit || !blocked.TryDequeue(out var index))
            return;
        blockedItems.Set(this, blocked.Count);
        PostExit(Out, visits[index].Item);
        ExpectArrivals();
        Depart(index);
        Settle();
    }

    [Output(nameof(Phase.Open))]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void SendFirst()
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (plain is { } queue)
            SendFirstPlainly(queue);
        else
            SendFirstInGeneral();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void SendFirstInGeneral()
    {
        if (!IsFirstExitCertain || ExitOf(timers.First) is not { } exit)
            return;
        exit.Send(visits[timers.First].Item);
        Freed.Send();
    }

    // All that is due is done in one round, so an item that arrives at this instant finds every server that it frees.
    [Internal(nameof(Phase.Open))]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Expire()
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (plain is { } queue)
            ExpirePlainly(queue);
        else
            ExpireInGeneral();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void ExpireInGeneral()
    {
        // The output handler has sent the first item if it could. The others are posted.
        var isSent = IsFirstExitCertain;
        if (pool is not null)
            FollowPool(pool);

        while (IsTimerDue)
        {
            var index = timers.RemoveFirst();
            if (!isSent && ExitOf(index) is { } exit)
                PostExit(exit, visits[index].Item);

            isSent = false;
            if (visits[index].HasStarted)
                Complete(index);
            else
                Renege(index);
        }

        Settle();
    }

    [Confluent(nameof(Phase.Open))]
    void ExpireAndReceive()
    {
        ExpectArrivals();
        ApplyInternal();
        ApplyExternal();
    }

    /// <summary>The port through which an item leaves when its timer ends, or null if it is then blocked.</summary>
    OutPort<T>? ExitOf(int index)
    {
        if (!visits[index].HasStarted)
            return Reneged;
        return HasCredit ? Out : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void PostExit(OutPort<T> exit, T item)
    {
        exit.Post(item);
        Freed.Post();
    }

    Newcomer Meet(T item, int placeInBag = 0)
    {
        Arrivals++;
        return new(item, DrawWork(item), DrawPatience(item), Priority?.Invoke(item) ?? 0, placeInBag);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    double DrawWork(T item) =>
        serviceOf is null ? service.Draw(Rng) : Require.NotNegative(serviceOf(item, Rng), nameof(service));

    double DrawPatience(T item)
    {
        if (PatienceOf is not null)
            return Require.NotNegative(PatienceOf(item, Rng), nameof(PatienceOf));
        return Patience is { } patience ? patience.Draw(Rng) : double.PositiveInfinity;
    }

    // The draws keep the order of the bag, but the most urgent items get the servers and the room.
    void AdmitByPriority(ReadOnlySpan<T> items)
    {
        newcomers ??= [];
        foreach (var item in items)
            newcomers.Add(Meet(item, placeInBag: newcomers.Count));
        newcomers.Sort(
            static (one, other) => (one.Priority, one.PlaceInBag).CompareTo((other.Priority, other.PlaceInBag))
        );
        foreach (var newcomer in newcomers)
            Admit(newcomer);
        newcomers.Clear();
    }

    void Admit(in Newcomer newcomer)
    {
        var isFull = busy + line.Count >= capacity;
        if (CanPreempt(newcomer.Priority))
        {
            Preempt(canWait: !isFull);
        }
        else if (isFull)
        {
            Reject(newcomer.Item);
            return;
        }

        var index = NewVisit();
        ref var visit = ref visits[index];
        visit.Item = newcomer.Item;
        visit.ArrivedAt = Now;
        visit.Work = newcomer.Work;
        visit.FullWork = newcomer.Work;
        visit.Priority = newcomer.Priority;
        visit.Serial = serials++;
        visit.HasStarted = false;
        visit.Timer = None;
        if (FreeServers > 0)
            Serve(index, visit.ArrivedAt);
        else
            Join(index, newcomer.Patience);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void Reject(T item)
    {
        Rejections++;
        PostExit(Rejected, item);
        NoteRejection();
    }

    void ExpectArrivals()
    {
        if (Preemption == Preemption.None || Priority is null || expectedPriorities is { Count: > 0 })
            return;

        expectedPriorities ??= [];
        foreach (var item in In.Messages)
            expectedPriorities.Add(Priority(item));
    }

    // A waiting item does not begin if it would lose the server again within this transition.
    bool AreFreeServersClaimed()
    {
        if (expectedPriorities is null)
            return false;

        var claims = 0;
        foreach (var priority in expectedPriorities)
        {
            if (priority < line.FirstPriority)
                claims++;
        }

        // A newcomer that finds the station full gets a server only by taking it from another.
        return Math.Min(claims, capacity - busy - line.Count) >= FreeServers;
    }

    void Join(int index, double patience)
    {
        ref var visit = ref visits[index];
        visit.Place =
            Discipline == Discipline.Lifo ? line.AddFirst(index, visit.Priority) : line.Add(index, visit.Priority);
        if (double.IsFinite(patience))
            visit.Timer = SetTimer(index, TicksOfPatience(patience));
    }

    /// <summary>Puts an item that has lost its server back where its arrival placed it.</summary>
    void Rejoin(int index)
    {
        // First come, first served: it was served because it was ahead of all that wait.
        ref var visit = ref visits[index];
        visit.Place =
            Discipline == Discipline.Lifo
                ? line.AddSorted(index, visit.Priority, LatestFirst)
                : line.AddFirst(index, visit.Priority);
    }

    int SetTimer(int index, ulong ticks) => timers.Add(index, ModelTime.KeyOf(this.TickAfter(ticks)));

    void ServeWaiting(double now)
    {
        while (line.Count != 0 && FreeServers > 0 && !AreFreeServersClaimed())
            Serve(line.RemoveFirst(), now);
    }

    void Serve(int index, double now)
    {
        ref var visit = ref visits[index];
        var ticks = this.TicksOf(visit.Work);
        if (!visit.HasStarted)
            MeasureFirstStart(visit.ArrivedAt, visit.Work, ticks, now);

        if (visit.Timer != None)
            timers.Remove(visit.Timer);
        visit.HasStarted = true;
        visit.StartedAt = now;
        visit.Timer = SetTimer(index, ticks);
        busy++;
        NoteStart(index);
        pool?.Take(visit.Serial, this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void MeasureFirstStart(double arrivedAt, double work, ulong ticks, double now)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        Wait.AddDifference(now, arrivedAt);
        if (rounding.Note(work, ticks))
            WatchRounding();
    }

    void NoteStart(int index)
    {
        if (HasVictims)
            AddVictim(index);
        if (pool is not null)
            InService.Add(visits[index].Serial, index);
    }

    void NoteStop(int index)
    {
        if (HasVictims)
            victims.Remove(visits[index].Place);
        if (pool is not null)
            InService.Remove(visits[index].Serial);
    }

    void AddVictim(int index) => visits[index].Place = victims.AddSorted(index, visits[index].Priority, LatestFirst);

    bool CanPreempt(int priority) => Preemption != Preemption.None && FreeServers == 0 && victims.GivesWayTo(priority);

    void Preempt(bool canWait)
    {
        var index = victims.First;
        Interrupt(index);
        ref var visit = ref visits[index];
        if (!canWait)
        {
            Reject(visit.Item);
            Release(index);
            return;
        }

        visit.Work =
            Preemption == Preemption.Resume ? Math.Max(0, visit.Work - (Now - visit.StartedAt)) : visit.FullWork;
        Rejoin(index);
    }

    void Interrupt(int index)
    {
        ref var visit = ref visits[index];
        timers.Remove(visit.Timer);
        visit.Timer = None;
        busy--;
        NoteStop(index);
        pool?.GiveBack(visit.Serial, this);
    }

    void Complete(int index)
    {
        NoteStop(index);
        if (HasCredit)
        {
            Depart(index);
            return;
        }

        Block(index);
        blockedItems.Set(this, blocked.Count);
        pool?.StopWork(visits[index].Serial, this);
    }

    void Block(int index)
    {
        blocked.Enqueue(index);
        WatchCredits();
    }

    void Depart(int index)
    {
        var now = Now;
        TimeInSystem.AddDifference(now, visits[index].ArrivedAt);
        unanswered++;
        busy--;
        pool?.GiveBack(visits[index].Serial, this);
        Release(index);
        ServeWaiting(now);
    }

    void Renege(int index)
    {
        Reneges++;
        line.Remove(visits[index].Place);
        Release(index);
    }

    void Settle()
    {
        if (pool is not null)
            SettlePool(pool);
        QueueLength.Set(this, line.Count);
        Busy.Set(this, busy);
        HoldIn(Phase.Open);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    int NewVisit()
    {
        if (firstFreeVisit == None)
            AddVisits();

        var index = firstFreeVisit;
        firstFreeVisit = visits[index].Place;
        return index;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void AddVisits()
    {
        var inUse = visits.Length;
        Array.Resize(ref visits, Math.Max(8, 2 * inUse));
        for (var index = visits.Length - 1; index >= inUse; index--)
            Release(index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Release(int index)
    {
        ref var visit = ref visits[index];
        visit.Item = default!;
        visit.Place = firstFreeVisit;
        firstFreeVisit = index;
    }

    /// <summary>An item that has arrived and has had its draws, but has no place yet.</summary>
    readonly record struct Newcomer(T Item, double Work, double Patience, int Priority, int PlaceInBag);

    struct Visit
    {
        public T Item;
        public double ArrivedAt;
        public double StartedAt;

        // The service that it still needs when it next starts, and the one that a restart takes it back to.
        public double Work;
        public double FullWork;
        public int Priority;
        public long Serial;
        public bool HasStarted;

        // Its entry in the line while it waits, and among the victims while it is served.
        // For a free visit, the next free one.
        public int Place;

        // The slot of the end of its patience while it waits, and of its service while it is served.
        public int Timer;
    }
}

namespace Devs.Library;

// How items move. Each has a visit, whose index is in the line or with a server, and has at most one timer.
public sealed partial class Station<T>
{
    [Transient]
    Heap<int> line = new();

    [Transient]
    Agenda<int> timers = new();

    [Transient]
    Queue<int> blocked = new();

    [Transient]
    Stack<int> freeVisits = new();

    // Only under pre-emption: those in service, the least urgent and latest first.
    [Transient]
    Heap<int> victims = new();

    [Transient]
    Visit[] visits = [];

    [Transient]
    int busy;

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

    double TimeLeft => timers.TimeLeft(this);

    bool HasCredit => Credits is null || unanswered < Credits;

    [Initialize]
    void Begin()
    {
        QueueLength.Start(this);
        Busy.Start(this);
    }

    [External(nameof(In))]
    void Arrive(ReadOnlySpan<T> items)
    {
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
    void Unblock()
    {
        unanswered--;
        hasHadCredit = true;
        if (!HasCredit || !blocked.TryDequeue(out var index))
            return;
        Out.Post(visits[index].Item);
        Freed.Post();
        ExpectArrivals();
        Depart(index);
        Settle();
    }

    [Output(nameof(Phase.Open))]
    void SendFirst()
    {
        if (!timers.IsDue(this) || ExitOf(timers.First) is not { } exit)
            return;
        exit.Send(visits[timers.First].Item);
        Freed.Send();
    }

    // All that is due is done in one round, so an item that arrives at this instant finds every server that it frees.
    [Internal(nameof(Phase.Open))]
    void Expire()
    {
        // The output handler has sent the first item. The others are posted.
        var isFirst = true;
        while (timers.TryTake(this, out var index))
        {
            if (!isFirst && ExitOf(index) is { } exit)
            {
                exit.Post(visits[index].Item);
                Freed.Post();
            }

            isFirst = false;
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

    Newcomer Meet(T item, int placeInBag = 0)
    {
        Arrivals++;
        var work = serviceOf is null ? service.Draw(Rng) : Require.NotNegative(serviceOf(item, Rng), nameof(service));
        var patience = Patience?.Draw(Rng) ?? double.PositiveInfinity;
        return new(item, work, patience, Priority?.Invoke(item) ?? 0, placeInBag);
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
        var isFull = busy + line.Count >= Capacity;
        var preempts = busy == Servers && victims.Count != 0 && visits[victims.First].Priority > newcomer.Priority;
        if (preempts)
        {
            Interrupt(victims.RemoveFirst(), canWait: !isFull);
        }
        else if (isFull)
        {
            Reject(newcomer.Item);
            return;
        }

        var index = NewVisit();
        visits[index] = new()
        {
            Item = newcomer.Item,
            ArrivedAt = Now,
            Work = newcomer.Work,
            Priority = newcomer.Priority,
            Serial = serials++,
        };
        if (busy < Servers)
            Serve(index, visits[index].ArrivedAt);
        else
            Join(index, newcomer.Patience);
    }

    void Reject(T item)
    {
        Rejections++;
        Rejected.Post(item);
        Freed.Post();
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
            if (priority < visits[line.First].Priority)
                claims++;
        }

        return claims >= Servers - busy;
    }

    void Join(int index, double patience)
    {
        ref var visit = ref visits[index];
        EnterLine(index);
        visit.Timer = double.IsFinite(patience) ? timers.AddAfter(this, index, this.TicksOf(patience)) : default;
    }

    void EnterLine(int index)
    {
        ref var visit = ref visits[index];
        visit.Place = line.Add(index, visit.Priority, Discipline == Discipline.Lifo ? -visit.Serial : visit.Serial);
    }

    void ExposeToPreemption(int index)
    {
        ref var visit = ref visits[index];
        if (Preemption != Preemption.None)
            visit.Place = victims.Add(index, -(long)visit.Priority, -visit.Serial);
    }

    void Serve(int index, double now)
    {
        ref var visit = ref visits[index];
        var ticks = this.TicksOf(visit.Work);
        if (!visit.HasStarted)
        {
            Wait.AddDifference(now, visit.ArrivedAt);
            rounding.Note(visit.Work, ticks);
            if (ticks == 0)
                WatchRounding();
        }

        if (visit.Timer != default)
            timers.Cancel(visit.Timer);
        visit.HasStarted = true;
        visit.StartedAt = now;
        visit.Timer = timers.AddAfter(this, index, ticks);
        ExposeToPreemption(index);
        busy++;
    }

    void Interrupt(int index, bool canWait)
    {
        ref var visit = ref visits[index];
        timers.Cancel(visit.Timer);
        busy--;
        if (!canWait)
        {
            Reject(visit.Item);
            Release(index);
            return;
        }

        if (Preemption == Preemption.Resume)
            visit.Work = Math.Max(0, visit.Work - (Now - visit.StartedAt));
        Join(index, double.PositiveInfinity);
    }

    void Complete(int index)
    {
        if (Preemption != Preemption.None)
            victims.Remove(visits[index].Place);
        if (HasCredit)
            Depart(index);
        else
            Block(index);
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
        Release(index);
        if (line.Count != 0 && !AreFreeServersClaimed())
            Serve(line.RemoveFirst(), now);
    }

    void Renege(int index)
    {
        Reneges++;
        line.Remove(visits[index].Place);
        Release(index);
    }

    void Settle()
    {
        QueueLength.Set(this, line.Count);
        Busy.Set(this, busy);
        HoldIn(Phase.Open);
    }

    int NewVisit()
    {
        if (freeVisits.TryPop(out var index))
            return index;

        var inUse = busy + line.Count;
        if (inUse == visits.Length)
        {
            // The stack grows with the array, so that releasing a visit never allocates.
            var size = freeVisits.EnsureCapacity(Math.Max(8, 2 * visits.Length));
            Array.Resize(ref visits, size);
        }

        return inUse;
    }

    void Release(int index)
    {
        visits[index] = default;
        freeVisits.Push(index);
    }

    /// <summary>An item that has arrived and has had its draws, but has no place yet.</summary>
    readonly record struct Newcomer(T Item, double Work, double Patience, int Priority, int PlaceInBag);

    struct Visit
    {
        public T Item;
        public double ArrivedAt;
        public double StartedAt;
        public double Work;
        public int Priority;
        public long Serial;
        public bool HasStarted;

        // Its entry in the line while it waits, and among the victims while it is served.
        public int Place;

        // The end of its patience while it waits, and of its service while it is served.
        public Ticket Timer;
    }
}

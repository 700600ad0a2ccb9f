namespace Devs.Library;

// What a station shows and stores: its items, and not how it lays them out.
public sealed partial class Station<T>
{
    // Up to this many items are listed at once, which is several times quicker than listing them on demand.
    const int MaxListedAtOnce = 64;

    /// <summary>The items that wait, the next to be served first.</summary>
    [State]
    IReadOnlyCollection<T> Waiting
    {
        get
        {
            if (plain is not null)
                return ListOf(plain.WaitingCount, plain.Waiters(), static waiter => waiter.Item);
            if (line.Count > MaxListedAtOnce)
                return new LazyItems<T>(line.Count, line.InOrder().Select(index => visits[index].Item));

            var items = new List<T>(line.Count);
            foreach (var index in line.InOrder())
                items.Add(visits[index].Item);
            return items;
        }
    }

    /// <summary>
    /// The items that have a server: those in service, the first to finish first, and then the blocked ones.
    /// </summary>
    [State]
    IReadOnlyCollection<T> Serving
    {
        get
        {
            if (plain is not null)
                return ListOf(plain.BusyCount, plain.Services(), static entry => entry.Waiter.Item);

            Span<int> order = stackalloc int[MaxListedAtOnce];
            if (blocked.Count != 0 || !timers.TryCopyInOrder(order))
                return new LazyItems<T>(busy, ServedVisits().Select(index => visits[index].Item));

            var items = new List<T>(busy);
            foreach (var index in order[..timers.Count])
            {
                if (visits[index].HasStarted)
                    items.Add(visits[index].Item);
            }
            return items;
        }
    }

    [State(Name = "Visits", Shown = false)]
    StoredVisit[] Stored
    {
        get
        {
            if (plain is not null)
                return [.. plain.Services().Select(Store), .. plain.Waiters().Select(Store)];
            return [.. InStoredOrder().Select(entry => Store(entry.Index, entry.Stage, entry.Due))];
        }
        set
        {
            line = new();
            timers = new();
            blocked = new();
            victims = new();
            firstFreeVisit = None;
            busy = 0;
            inService = null;
            plain = HasPlainSettings ? PlainQueueOf(value) : null;
            visits = plain is null ? new Visit[value.Length] : [];
            if (plain is not null)
                return;

            for (var index = 0; index < value.Length; index++)
                Resume(index, value[index]);

            var waiting = Enumerable.Range(0, value.Length).Where(index => value[index].Stage == Stage.Waiting);
            foreach (var index in waiting.OrderBy(RankInLine))
                visits[index].Place = line.Add(index, visits[index].Priority);
        }
    }

    /// <summary>
    /// The whole service of each of the visits. It is stored only where a restart can need it after a shift's end or a
    /// breakdown has left a visit with less.
    /// </summary>
    [State(Shown = false)]
    double[]? FullWork
    {
        get
        {
            if (pool is null || Preemption != Preemption.Restart)
                return null;
            return [.. InStoredOrder().Select(entry => visits[entry.Index].FullWork)];
        }
        set
        {
            for (var index = 0; index < value?.Length; index++)
                visits[index].FullWork = value[index];
        }
    }

    static IReadOnlyCollection<T> ListOf<TEntry>(int count, IEnumerable<TEntry> entries, Func<TEntry, T> itemOf)
    {
        if (count > MaxListedAtOnce)
            return new LazyItems<T>(count, entries.Select(itemOf));

        var items = new List<T>(count);
        foreach (var entry in entries)
            items.Add(itemOf(entry));
        return items;
    }

    static StoredVisit Store(PlainQueue<T>.Waiter waiter) =>
        new(
            waiter.Item,
            Stage.Waiting,
            waiter.ArrivedAt,
            StartedAt: null,
            waiter.Work,
            Priority: 0,
            waiter.Serial,
            Due: null
        );

    static StoredVisit Store(PlainQueue<T>.Service service) =>
        Store(service.Waiter) with
        {
            Stage = Stage.Serving,
            StartedAt = service.StartedAt,
            Due = service.End,
        };

    static PlainQueue<T> PlainQueueOf(StoredVisit[] visits)
    {
        var queue = new PlainQueue<T>();
        foreach (var visit in visits.OrderBy(visit => visit.Serial))
        {
            var waiter = new PlainQueue<T>.Waiter(visit.Item, visit.ArrivedAt, visit.Work, visit.Serial);
            if (visit is { StartedAt: { } startedAt, Due: { } end })
                queue.AddService(new(waiter, startedAt, end));
            else
                queue.Enqueue(waiter);
        }
        return queue;
    }

    /// <summary>
    /// First those that have a timer, in the order of the timers. Then the blocked ones, and the rest of the line.
    /// </summary>
    IEnumerable<(int Index, Stage Stage, ulong? Due)> InStoredOrder()
    {
        // An item that waits again has no timer.
        foreach (var (index, key, _, _) in timers.InOrder())
            yield return (index, visits[index].HasStarted ? Stage.Serving : Stage.Waiting, ModelTime.TickOf(key));
        foreach (var index in blocked)
            yield return (index, Stage.Blocked, null);
        foreach (var index in line.InOrder().Where(index => visits[index].Timer == None))
            yield return (index, Stage.Waiting, null);
    }

    // Under Fifo, those that wait again come first, and keep the order in which they were stored.
    long RankInLine(int index)
    {
        if (Discipline == Discipline.Lifo)
            return -visits[index].Serial;
        return visits[index].HasStarted ? -1 : visits[index].Serial;
    }

    IEnumerable<int> ServedVisits() =>
        timers
            .InOrder()
            .Select(timer => timer.Item)
            .Where(index => visits[index].HasStarted)
            .Take(busy - blocked.Count)
            .Concat(blocked);

    StoredVisit Store(int index, Stage stage, ulong? due)
    {
        var visit = visits[index];
        return new(
            visit.Item,
            stage,
            visit.ArrivedAt,
            visit.HasStarted ? visit.StartedAt : null,
            visit.Work,
            visit.Priority,
            visit.Serial,
            due
        );
    }

    void Resume(int index, StoredVisit stored)
    {
        ref var visit = ref visits[index];
        visit = new()
        {
            Item = stored.Item,
            ArrivedAt = stored.ArrivedAt,
            StartedAt = stored.StartedAt ?? 0,
            HasStarted = stored.StartedAt is not null,
            Work = stored.Work,
            FullWork = stored.Work,
            Priority = stored.Priority,
            Serial = stored.Serial,
            Timer = stored.Due is { } tick ? timers.Add(index, ModelTime.KeyOf(tick)) : None,
        };

        if (stored.Stage == Stage.Waiting)
            return;

        busy++;
        if (stored.Stage == Stage.Blocked)
            Block(index);
        else
            NoteStart(index);
    }

    // Version 1 had no schedule, breakdowns or patience by item, and did not measure how long it was blocked.
    void Migrate(SavedState old)
    {
        // Asking for a member that was not saved refuses the checkpoint, and names the member.
        if (pool is not null)
            old.Get<object>(pool.Schedule is null ? nameof(Failures) : nameof(pool.Schedule));
        if (PatienceOf is not null)
            old.Get<object>(nameof(PatienceOf));

        blockedItems = new();
        blockedItems.Set(this, blocked.Count);
        isBlockedTimeLost = credits is not null;
    }

    enum Stage
    {
        Waiting,
        Serving,
        Blocked,
    }

    /// <param name="Item">The item.</param>
    /// <param name="Stage">Where it is.</param>
    /// <param name="ArrivedAt">When it came.</param>
    /// <param name="StartedAt">When it last got a server, if it has had one.</param>
    /// <param name="Work">The service that it needed then, or needs.</param>
    /// <param name="Priority">Its priority.</param>
    /// <param name="Serial">Its rank in the order of arrival.</param>
    /// <param name="Due">The tick at which its service or its patience ends.</param>
    readonly record struct StoredVisit(
        T Item,
        Stage Stage,
        double ArrivedAt,
        double? StartedAt,
        double Work,
        int Priority,
        long Serial,
        ulong? Due
    );
}

using Devs.Inspection;

namespace Devs.Processes;

/// <summary>Items that wait to be taken, the oldest first.</summary>
/// <param name="capacity">The most items that it holds.</param>
[State]
public sealed partial class Store<T>(int capacity = int.MaxValue) : ProcessPart, IHasResults
{
    [State(Shown = false)]
    readonly WaitLine<GetWait> getters = new();

    [State(Shown = false)]
    readonly WaitLine<PutWait> putters = new();

    // It exceeds the capacity only if a cancelled get has returned its item after another has filled the room.
    [Transient]
    WaitingLine<Entry> entries = new();

    [State(Shown = false)]
    long puts;

    /// <summary>The most items that it holds.</summary>
    public int Capacity { get; } = Require.AtLeast(1, capacity);

    /// <summary>How many items it holds now.</summary>
    public int Count => Math.Min(entries.Count, Capacity);

    /// <summary>The items that it holds, the oldest first.</summary>
    [State]
    public IReadOnlyCollection<T> Items =>
        new LazyItems<T>(Count, entries.InOrder().Take(Count).Select(entry => entry.Item));

    /// <summary>The <see cref="Count"/> over time, for its mean and its peak.</summary>
    [State(Shown = false)]
    public Library.Level Content { get; } = new();

    [State(Shown = false)]
    Entry[] Stored
    {
        get => [.. entries.InOrder()];
        set
        {
            entries = new();
            foreach (var entry in value)
                entries.Add(entry);
        }
    }

    /// <summary>Waits for room, and adds an item.</summary>
    public SimTask Put(T item, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(PutWait.Create(this, item, new(file, line)));

    /// <summary>Waits for the oldest item.</summary>
    public SimTask<T> Get([CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(GetWait.Create(this, filter: null, new(file, line)));

    /// <summary>
    /// Waits for the oldest item that fits. It keeps no one from the others. The filter is asked once about each item.
    /// </summary>
    public SimTask<T> Get(Func<T, bool> filter, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(filter);
        return new(GetWait.Create(this, filter, new(file, line)));
    }

    ResultSet IHasResults.ReadResults() => ((IHasResults)Content).ReadResults() with { Kind = "store" };

    /// <summary>Adds an item, whether or not there is room.</summary>
    internal void Add(Scheduler scheduler, T item)
    {
        UseFrom(scheduler, wait: null);
        Add(scheduler, item, putter: null);
        Content.Set(scheduler.Model, Count);
    }

    private protected override void OnJoined(Scheduler owner, double start) => Follow(Content, owner, start);

    void Add(Scheduler scheduler, T item, PutWait? putter)
    {
        var entry = new Entry(item, puts);
        puts++;

        // The putter ends first, since it may be in an Any with a getter, which then takes nothing.
        var place = entries.Add(entry);
        putter?.End(scheduler);
        Offer(scheduler, place);
    }

    // No item that was there before fits any getter that waits.
    void Offer(Scheduler scheduler, int place)
    {
        for (var getter = getters.First; getter is not null; getter = getters.After(getter))
        {
            if (!getter.Accepts(entries[place].Item))
                continue;
            getters.Remove(getter);
            getter.Take(scheduler, entries.Remove(place));
            return;
        }
    }

    void AdmitPutters(Scheduler scheduler)
    {
        while (entries.Count < Capacity && putters.First is { } putter)
        {
            putters.Remove(putter);
            Add(scheduler, putter.Item, putter);
        }
        Content.Set(scheduler.Model, Count);
    }

    void Return(Scheduler scheduler, Entry entry)
    {
        var next = entries.FirstPlace;
        while (next != WaitingLine<Entry>.Nowhere && entries[next].Number < entry.Number)
            next = entries.PlaceAfter(next);
        Offer(scheduler, entries.AddBefore(next, entry));
        Content.Set(scheduler.Model, Count);
    }

    /// <param name="Item">The item.</param>
    /// <param name="Number">How many were put before it.</param>
    internal readonly record struct Entry(T Item, long Number);
}

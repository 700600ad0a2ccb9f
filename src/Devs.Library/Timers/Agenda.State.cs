namespace Devs.Library;

// What an agenda shows and stores: its timers in order, and not its heap.
public sealed partial class Agenda<T>
{
    /// <summary>The items of the timers, the earliest first.</summary>
    [State(Name = "Timers")]
    IReadOnlyCollection<T> Items => new LazyItems<T>(Count, InOrder().Select(timer => timer.Item));

    [State(Name = "Content", Shown = false)]
    StoredAgenda Stored
    {
        get => new([.. InOrder()], timers.Serials);
        set => timers = Heap<T>.Of(Array.ConvertAll(value.Timers, EntryOf), value.Added);
    }

    IEnumerable<StoredTimer> InOrder() =>
        timers
            .InOrder()
            .Select(timer => new StoredTimer(timer.Item, ModelTime.TickOf(timer.Key), new(timer.Slot, timer.Serial)));

    static Heap<T>.Entry EntryOf(StoredTimer timer) =>
        new(timer.Item, ModelTime.KeyOf(timer.Tick), timer.Ticket.Slot, timer.Ticket.Serial);

    readonly record struct StoredTimer(T Item, ulong Tick, Ticket Ticket) : IMemberTraits
    {
        public StateTraits TraitsOf(string member) => member == nameof(Tick) ? StateTraits.Deadline : StateTraits.None;
    }

    /// <param name="Timers">The earliest first.</param>
    /// <param name="Added">How many it has ever had, so that no old ticket names a new timer.</param>
    readonly record struct StoredAgenda(StoredTimer[] Timers, long Added) : IMemberTraits
    {
        public StateTraits TraitsOf(string member) => member == nameof(Added) ? StateTraits.Counter : StateTraits.None;
    }
}

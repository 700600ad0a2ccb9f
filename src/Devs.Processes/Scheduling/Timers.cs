namespace Devs.Processes;

/// <summary>The order of timers that ring at one instant.</summary>
internal enum TimerStage
{
    /// <summary>Shifts and breakdowns.</summary>
    Capacity,

    Hold,

    /// <summary>These wait for the round's messages, and for all that is ready.</summary>
    Patience,
}

/// <summary>The timers of one model: by time, then by stage, and then in the order in which they were set.</summary>
/// <remarks>It is a binary heap in which each wait knows its place, and so needs no table of slots.</remarks>
[State]
internal sealed partial class Timers
{
    // A timer's order has its stage above this many bits, and its serial number in them.
    const int SerialBits = 60;

    [Transient]
    Timer[] heap = [];

    [Transient]
    int count;

    [Transient]
    long serials;

    /// <summary>The tick of the earliest.</summary>
    [Transient]
    public ulong NextTick { get; private set; } = Ticks.Never;

    public int Count => count;

    public TimerStage NextStage => heap[0].Stage;

    [State]
    StoredTimer[] Stored
    {
        get =>
            [
                .. heap.Take(count)
                    .OrderBy(timer => (timer.Tick, timer.Order))
                    .Select(timer => new StoredTimer(timer.Wait, timer.Tick, timer.Stage)),
            ];
        set
        {
            heap = [];
            count = 0;
            NextTick = Ticks.Never;
            foreach (var timer in value)
                Set(timer.Wait, timer.Tick, timer.Stage);
        }
    }

    /// <summary>Sets the timer of a wait that has none. One that would never ring is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Wait wait, ulong tick, TimerStage stage)
    {
        if (tick == Ticks.Never)
            return;
        if (count == heap.Length)
            Array.Resize(ref heap, Math.Max(8, 2 * count));

        serials++;
        count++;
        NextTick = Math.Min(NextTick, tick);
        Sifting.Up(new Nodes(heap), new Timer(wait, tick, ((long)stage << SerialBits) | serials), count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cancel(Wait wait)
    {
        if (wait.Timer != 0)
            Remove(wait);
    }

    /// <summary>When a wait's timer rings, or never.</summary>
    public ulong TickOf(Wait wait) => wait.Timer == 0 ? Ticks.Never : heap[wait.Timer - 1].Tick;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wait TakeNext()
    {
        var timers = heap;
        var wait = timers[0].Wait;
        count--;
        if (count != 0)
            Sifting.Down(new Nodes(timers), timers[count], 0, count);
        OnRemoved(wait, timers);
        return wait;
    }

    void Remove(Wait wait)
    {
        var place = wait.Timer - 1;
        count--;
        if (place < count)
            Sifting.UpOrDown(new Nodes(heap), heap[count], place, count);
        OnRemoved(wait, heap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void OnRemoved(Wait wait, Timer[] timers)
    {
        wait.Timer = 0;
        NextTick = count == 0 ? Ticks.Never : timers[0].Tick;
    }

    readonly record struct Timer(Wait Wait, ulong Tick, long Order)
    {
        public TimerStage Stage => (TimerStage)(Order >> SerialBits);
    }

    readonly struct Nodes(Timer[] heap) : IHeapNodes<Timer>
    {
        public Timer At(int place) => heap[place];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsBefore(Timer node, Timer other) =>
            node.Tick != other.Tick ? node.Tick < other.Tick : node.Order < other.Order;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Put(Timer node, int place)
        {
            heap[place] = node;
            node.Wait.Timer = place + 1;
        }
    }

    readonly record struct StoredTimer(Wait Wait, ulong Tick, TimerStage Stage) : IMemberTraits
    {
        public StateTraits TraitsOf(string member) => member == nameof(Tick) ? StateTraits.Deadline : StateTraits.None;
    }
}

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
[State]
internal sealed partial class Timers
{
    [Transient]
    Heap<Wait> heap = new();

    /// <summary>The tick of the earliest.</summary>
    public ulong NextTick => heap.Count == 0 ? Ticks.Never : ModelTime.TickOf(heap.FirstKey);

    public TimerStage NextStage => (TimerStage)heap.FirstTieBreak;

    [State]
    StoredTimer[] Stored
    {
        get => [.. heap.InOrder().Select(timer => Store(timer.Item))];
        set
        {
            heap = new();
            foreach (var timer in value)
                Set(timer.Wait, timer.Tick, timer.Stage);
        }
    }

    /// <summary>Sets the timer of a wait that has none. One that would never ring is left out.</summary>
    public void Set(Wait wait, ulong tick, TimerStage stage)
    {
        if (tick != Ticks.Never)
            wait.Timer = heap.Add(wait, ModelTime.KeyOf(tick), (long)stage) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cancel(Wait wait)
    {
        if (wait.Timer == 0)
            return;
        heap.Remove(wait.Timer - 1);
        wait.Timer = 0;
    }

    /// <summary>When a wait's timer rings, or never.</summary>
    public ulong TickOf(Wait wait) => wait.Timer == 0 ? Ticks.Never : ModelTime.TickOf(heap.KeyAt(wait.Timer - 1).Key);

    public Wait TakeNext()
    {
        var wait = heap.RemoveFirst();
        wait.Timer = 0;
        return wait;
    }

    StoredTimer Store(Wait wait) => new(wait, TickOf(wait), (TimerStage)heap.KeyAt(wait.Timer - 1).TieBreak);

    readonly record struct StoredTimer(Wait Wait, ulong Tick, TimerStage Stage) : IMemberTraits
    {
        public StateTraits TraitsOf(string member) => member == nameof(Tick) ? StateTraits.Deadline : StateTraits.None;
    }
}

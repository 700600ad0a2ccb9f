using System.Diagnostics.CodeAnalysis;
using Devs.Inspection;
using Devs.Library.Timers;

namespace Devs.Library;

/// <summary>
/// Many timers for one model, each with an item. The model holds a phase for <see cref="TimeLeft"/>, and then takes
/// what is due.
/// Timers tie exactly as phases do, and tied ones keep the order in which they were added.
/// </summary>
[State]
public sealed partial class Agenda<T> : IAgenda
{
    [Transient]
    Heap<T> timers = new();

    [Transient]
    bool isWatched;

    // Whether a duration has been read from it. If not, the model polls it, and takes timers late on purpose.
    [Transient]
    bool isWaitedFor;

    [Transient]
    bool hasBeenLate;

    [Transient]
    RoundingCount rounding;

    /// <summary>How many timers are set.</summary>
    public int Count => timers.Count;

    /// <summary>The item of the earliest timer.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public T First => Count != 0 ? timers.First : throw new InvalidOperationException("The agenda is empty.");

    /// <summary>Sets a timer.</summary>
    /// <param name="model">The model whose clock it follows: <c>this</c>.</param>
    /// <param name="item">What it is for.</param>
    /// <param name="after">The time from now, which may be infinity.</param>
    public Ticket Add(AtomicModel model, T item, double after)
    {
        if (!isWatched)
            MissedTimers.Watch(model);
        isWatched = true;

        var ticks = model.TicksOf(Require.NotNegative(after));
        if (rounding.Note(after, ticks))
            WatchRounding(model);
        return AddAfter(model, item, ticks);
    }

    /// <summary>Cancels a timer.</summary>
    /// <returns>False if it has been taken or cancelled already.</returns>
    public bool Cancel(Ticket ticket)
    {
        if (!timers.Holds(ticket.Slot, ticket.Serial))
            return false;
        timers.Remove(ticket.Slot);
        return true;
    }

    /// <summary>The time until the earliest timer, or infinity.</summary>
    public double TimeLeft(AtomicModel model)
    {
        isWaitedFor = true;
        var tick = FirstTick;
        if (tick == Ticks.Never)
            return double.PositiveInfinity;
        return model.TimeOf(tick - Math.Min(tick, model.TickForDeadlines()));
    }

    /// <summary>Whether the time of <see cref="First"/> has come.</summary>
    public bool IsDue(AtomicModel model) => FirstTick <= model.TickForDeadlines();

    /// <summary>Takes the earliest timer, if its time has come.</summary>
    public bool TryTake(AtomicModel model, [MaybeNullWhen(false)] out T item)
    {
        var tick = FirstTick;
        var now = model.TickForDeadlines();
        if (tick > now)
        {
            item = default;
            return false;
        }

        if (tick < now && isWaitedFor && !hasBeenLate)
        {
            hasBeenLate = true;
            MissedTimers.WarnOfLateTimer(model, tick);
        }

        item = timers.RemoveFirst();
        return true;
    }

    ulong IAgenda.FirstTick => FirstTick;

    ulong FirstTick => Count == 0 ? Ticks.Never : ModelTime.TickOf(timers.FirstKey);

    /// <summary>Sets a timer of a stock model, which is known to wait for it.</summary>
    internal Ticket AddAfter(AtomicModel model, T item, ulong ticks)
    {
        var slot = timers.Add(item, ModelTime.KeyOf(model.TickAfter(ticks)));
        return new(slot, timers.Serials);
    }

    void WatchRounding(AtomicModel model) => model.WarnIf("short timers", () => rounding.Describe(model, "timers"));
}

using Devs.Inspection;

namespace Devs.Library;

/// <summary>Holds each item for a drawn time, any number at once.</summary>
[Atomic]
public sealed partial class Delay<T>([Setting] Distribution time)
{
    readonly Agenda<T> held = new();

    [Transient]
    RoundingCount rounding;

    [Phase]
    enum Phase
    {
        [HoldIn(nameof(TimeLeft), Then = nameof(Holding))]
        Holding,
    }

    /// <summary>The items that arrive.</summary>
    [InPort]
    public partial InPort<T> In { get; }

    /// <summary>The items that leave.</summary>
    [OutPort]
    public partial OutPort<T> Out { get; }

    /// <summary>How many it holds.</summary>
    public Level Held { get; } = new();

    double TimeLeft => held.TimeLeft(this);

    [Initialize]
    void Begin() => Held.Start(this);

    [External(nameof(In))]
    void Accept(T item)
    {
        var duration = time.Draw(Rng);
        var ticks = this.TicksOf(duration);
        if (rounding.Note(duration, ticks))
            WatchRounding();

        held.AddAfter(this, item, ticks);
        Held.Set(this, held.Count);
        HoldIn(Phase.Holding);
    }

    [Output(nameof(Phase.Holding))]
    void Release()
    {
        if (held.IsDue(this))
            Out.Send(held.First);
    }

    [Internal(nameof(Phase.Holding))]
    void Forget()
    {
        held.TryTake(this, out _);
        Held.Set(this, held.Count);
    }

    void WatchRounding() => this.WarnIf(nameof(time), () => rounding.Describe(this, "delays"));
}

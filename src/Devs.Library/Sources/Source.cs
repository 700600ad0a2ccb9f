using System.Runtime.CompilerServices;
using Devs.Inspection;
using Devs.Library.Sources;

namespace Devs.Library;

/// <summary>Creates items, with a drawn gap before each.</summary>
[Atomic, StateVersion(2, nameof(Migrate))]
public partial class Source<T>([Setting] Distribution gap, Func<Arrival, T> create) : ISource
{
    readonly Func<Arrival, T> create = Require.NotNull(create);

    // It numbers the items, so a warm-up leaves it alone.
    [State(Name = nameof(Created))]
    long createdInAll;

    [State(Shown = false)]
    long createdInWarmUp;

    [Transient]
    bool hasOldCount;

    [Transient]
    RoundingCount rounding;

    [Phase]
    enum Phase
    {
        [HoldIn]
        Running,
        Stopped,
    }

    /// <summary>Ends the source for good.</summary>
    [InPort(Optional = true)]
    public partial InPort<NoValue> Stop { get; }

    /// <summary>The items.</summary>
    [OutPort]
    public partial OutPort<T> Out { get; }

    /// <summary>How long after the start the first item comes. By default, one gap.</summary>
    public double? First { get; init; }

    /// <summary>The most items that it creates, those of a warm-up included.</summary>
    public long Limit { get; init; } = long.MaxValue;

    /// <summary>How many it has created, since the warm-up if there was one.</summary>
    public long Created => createdInAll - createdInWarmUp;

    bool ISource.HasOldCount => hasOldCount;

    void ISource.RestartCount()
    {
        createdInWarmUp = createdInAll;
        hasOldCount = false;
    }

    [Initialize]
    void Begin() => Wait(First ?? gap.Draw(Rng));

    [Output(nameof(Phase.Running))]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Emit() => Out.Send(create(new(createdInAll, Now, Rng)));

    [Internal(nameof(Phase.Running))]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Advance()
    {
        createdInAll++;
        Wait(gap.Draw(Rng));
    }

    [External(nameof(Stop))]
    void Halt() => PassivateIn(Phase.Stopped);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Wait(double time)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (createdInAll >= Limit)
        {
            Halt();
            return;
        }

        if (rounding.Note(time, this.TicksOf(time)))
            WatchRounding();
        HoldIn(Phase.Running, time);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void WatchRounding() => this.WarnIf(nameof(gap), () => rounding.Describe(this, "gaps"));

    // Version 1 counted from the start of the run.
    void Migrate(SavedState old)
    {
        createdInWarmUp = 0;
        hasOldCount = true;
        OldCounts.Watch(this);
    }
}

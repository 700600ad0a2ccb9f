namespace Devs.Processes;

internal enum HoldKind : byte
{
    /// <summary><c>Hold</c>.</summary>
    For,

    /// <summary><c>HoldUntil</c>.</summary>
    Until,

    /// <summary><c>TryHold</c>.</summary>
    UntilInterrupted,
}

/// <summary>A wait for time to pass.</summary>
[State]
internal sealed partial class HoldWait : Wait, IResult<double>
{
    // The duration or the time that was asked for. After an interrupt, the time that was left.
    double time;

    public HoldKind Kind { get; private set; }

    public double Result => Outcome == Outcome.CutShort ? time : 0;

    // With no time left, TryHold could not tell its process of an interrupt.
    public override bool IsFinal => Kind == HoldKind.UntilInterrupted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HoldWait Create(Scheduler scheduler, HoldKind kind, double time, Site site)
    {
        var hold = Pools.Rent<HoldWait>(scheduler);
        hold.Kind = kind;
        hold.time = time;
        hold.Site = site;
        return hold;
    }

    public void CutShort(Scheduler scheduler)
    {
        var tick = scheduler.Timers.TickOf(this);
        if (tick < Ticks.Beyond)
            time = scheduler.Scale.ToTime(tick - scheduler.Now);
        Abort(scheduler, Outcome.CutShort);
    }

    // The same as the base's, but the JIT knows here which Begin to call.
    public override Frame? Run(Scheduler scheduler)
    {
        Status = NodeStatus.Beginning;
        Begin(scheduler);
        return AfterBeginning(scheduler);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Recycle(Scheduler scheduler) => scheduler.Pools.Return(this);

    public override string Describe(Scheduler scheduler) => "waits for time to pass";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected override void Begin(Scheduler scheduler)
    {
        var ticks = Kind == HoldKind.Until ? TicksUntil(scheduler) : CountedTicksOf(scheduler, time);
        if (ticks == 0)
            GiveWay(scheduler);
        else
            scheduler.Timers.Set(this, scheduler.After(ticks), TimerStage.Hold);
    }

    ulong TicksUntil(Scheduler scheduler)
    {
        var now = scheduler.Model.CurrentTick();
        var present = scheduler.Scale.ToTime(now);
        if (time == present)
            return 0;
        if (!((time - present) * scheduler.Scale.TicksPerUnit > -1))
            throw Fault(Invariant($"waits until {time}, which is not a time that is still to come"));

        var tick = scheduler.Scale.Nearest(time);
        return tick == Ticks.Never ? tick : tick - Math.Min(tick, now);
    }
}

namespace Devs.Processes;

/// <summary><c>Use</c>: it seizes, holds and releases, and goes back to the line whenever it loses its units.</summary>
[State]
internal sealed partial class Usage : Request, IResult<bool>
{
    double duration;

    // What is still to be done, while it has no units.
    ulong ticksLeft;

    bool hasStarted;

    /// <summary>Whether it was served.</summary>
    public bool Result => hasStarted;

    public static Usage Create(
        Resource resource,
        double duration,
        int units,
        int priority,
        double patience,
        bool preempts,
        Site site
    )
    {
        var usage = Pools.Rent<Usage>(Scheduler.Current);
        usage.duration = duration;
        usage.hasStarted = false;
        usage.Ask(resource, units, priority, patience, preempts, site);
        return usage;
    }

    public override void OnGranted(Scheduler scheduler)
    {
        hasStarted = true;
        scheduler.Timers.Set(this, scheduler.After(ticksLeft), TimerStage.Hold);
        scheduler.Journal?.OnUsing(this);
    }

    public override void OnPreempted(Scheduler scheduler)
    {
        var end = scheduler.Timers.TickOf(this);
        ticksLeft = end == Ticks.Never ? end : end - scheduler.Now;

        // Work whose time is up at this very instant is finished, and its timer still rings in its turn.
        if (ticksLeft == 0)
            return;
        scheduler.Timers.Cancel(this);
        Resource.Requeue(this);
        scheduler.Journal?.OnWaiting(this);
    }

    public override void Ring(Scheduler scheduler)
    {
        if (hasStarted)
            Abort(scheduler, Outcome.Succeeded);
        else
            base.Ring(scheduler);
    }

    public override void Recycle(Scheduler scheduler) => scheduler.Pools.Return(this);

    protected override void Begin(Scheduler scheduler)
    {
        Resource.UseFrom(scheduler, this);
        ticksLeft = CountedTicksOf(scheduler, duration);
        base.Begin(scheduler);
    }

    protected override void Leave(Scheduler scheduler)
    {
        var isNowhere = hasStarted && !IsHeld && ticksLeft == 0;
        if (!isNowhere)
            base.Leave(scheduler);
    }
}

namespace Devs.Processes;

/// <summary>Units of one resource that are asked for or held.</summary>
[State]
internal abstract partial class Request : Wait
{
    // The patience until it begins, and from then on the time at which it began. One field keeps a long line small.
    double time;

    public Resource Resource { get; private set; } = null!;

    public int Units { get; private set; }

    public int Priority { get; private set; }

    public bool Preempts { get; private set; }

    /// <summary>Whether it is among the holders. If not, and it is in progress, it is in the line.</summary>
    public bool IsHeld { get; set; }

    public double RequestedAt
    {
        get => time;
        set => time = value;
    }

    /// <summary>Whether this is its first wait, which is the one that the statistics count.</summary>
    public bool IsNew => this is not Usage { Result: true };

    /// <summary>Its units have been granted.</summary>
    public abstract void OnGranted(Scheduler scheduler);

    /// <summary>Its units have been taken away. The caller then serves the line.</summary>
    public abstract void OnPreempted(Scheduler scheduler);

    // Its patience has run out.
    public override void Ring(Scheduler scheduler)
    {
        Resource.CountRenege();
        Abort(scheduler, Outcome.CutShort);
    }

    public override string Describe(Scheduler scheduler) =>
        Invariant($"{(IsHeld ? "uses" : "waits for")} {Units} of {Resource}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Ask(Resource resource, int units, int priority, double patience, bool preempts, Site site)
    {
        // A reused node mostly has the right resource already, and the test is cheaper than storing a reference.
        if (Resource != resource)
            Resource = resource;
        Units = units;
        Priority = priority;
        time = patience;
        Preempts = preempts;
        Site = site;
    }

    protected override void Begin(Scheduler scheduler)
    {
        Resource.Admit(scheduler, this);
        var patience = double.IsPositiveInfinity(time) ? Ticks.Never : TicksOf(scheduler, time, "patience");
        Resource.Enter(scheduler, this);
        if (patience != Ticks.Never && Status == NodeStatus.Beginning && !IsHeld && IsNew)
            scheduler.Timers.Set(this, scheduler.After(patience), TimerStage.Patience);
    }

    protected override void Leave(Scheduler scheduler)
    {
        if (IsHeld)
            Resource.TakeBack(scheduler, this);
        else
            Resource.Withdraw(this);
    }

    protected override void AfterLeaving(Scheduler scheduler) => Resource.Serve(scheduler);
}

namespace Devs.Processes;

/// <summary><c>SeizeAll</c>. It has a part in the line of each resource, and all of them are granted at once.</summary>
[State]
internal sealed partial class JointSeizure : Wait, IResult<Claim>
{
    readonly List<Part> parts = [];
    double patience;
    bool wasGranted;

    public bool IsHeld { get; private set; }

    public Claim Result => wasGranted ? new(this) : default;

    public IReadOnlyList<Request> Requests => parts;

    public static JointSeizure Create(
        Scheduler scheduler,
        ReadOnlySpan<Resource> resources,
        int priority,
        double patience,
        Site site
    )
    {
        var joint = Pools.Rent<JointSeizure>(scheduler);
        joint.patience = patience;
        joint.wasGranted = false;
        joint.Site = site;
        for (var index = 0; index < resources.Length; index++)
        {
            var resource = resources[index] ?? throw new ArgumentException("A resource is null.", nameof(resources));
            if (!resources[..index].Contains(resource))
                joint.parts.Add(Part.Create(scheduler, joint, resource, resources.Count(resource), priority));
        }
        return joint;
    }

    /// <summary>Grants every part, if each of them can be granted.</summary>
    public bool TryGrant(Scheduler scheduler)
    {
        // Finding its turn walks along the lines, so that comes second.
        if (!parts.TrueForAll(static part => part.Resource.HasRoomFor(part)) || !HasItsTurn())
            return false;

        scheduler.Timers.Cancel(this);
        foreach (var part in parts)
            part.Resource.GrantJointly(scheduler, part);
        wasGranted = true;
        IsHeld = true;
        Caller!.Claims++;
        End(scheduler);
        return true;
    }

    /// <inheritdoc cref="Resource.MayFitLater"/>
    public bool MayFitLater() => parts.TrueForAll(static part => part.Resource.MayFitLater(part)) && HasItsTurn();

    public void Release()
    {
        var scheduler = parts.Count == 0 ? Scheduler.Current : parts[0].Resource.RunningOwner();
        if (scheduler is not null)
            Release(scheduler);
    }

    public override void GiveBack(Scheduler scheduler)
    {
        if (IsHeld)
            Release(scheduler);
    }

    // Its patience has run out.
    public override void Ring(Scheduler scheduler)
    {
        foreach (var part in parts)
            part.Resource.CountRenege();
        Abort(scheduler, Outcome.Succeeded);
    }

    public override void Recycle(Scheduler scheduler)
    {
        if (IsHeld)
        {
            Claims.Keep(this);
            return;
        }

        foreach (var part in parts)
            part.Recycle(scheduler);
        parts.Clear();
        scheduler.Pools.Return(this);
    }

    public override string Describe(Scheduler scheduler) =>
        $"waits for all of {string.Join(", ", parts.Select(part => part.Resource))}";

    protected override void Begin(Scheduler scheduler)
    {
        foreach (var part in parts)
            part.Resource.Admit(scheduler, part);
        var ticks = TicksOf(scheduler, patience, nameof(patience));

        foreach (var part in parts)
            part.Resource.Enqueue(scheduler, part);
        if (!TryGrant(scheduler))
            scheduler.Timers.Set(this, scheduler.After(ticks), TimerStage.Patience);
        AfterLeaving(scheduler);
    }

    protected override void Leave(Scheduler scheduler)
    {
        foreach (var part in parts)
            part.Resource.Withdraw(part);
    }

    // It keeps no one waiting, so its coming and going let no one through.
    protected override void AfterLeaving(Scheduler scheduler)
    {
        foreach (var part in parts)
            part.Resource.Record(scheduler);
    }

    bool HasItsTurn() => parts.TrueForAll(static part => part.Resource.IsTurnOf(part));

    void ServeAll(Scheduler scheduler)
    {
        foreach (var part in parts)
            part.Resource.Serve(scheduler);
    }

    void Release(Scheduler scheduler)
    {
        TakeBack(scheduler);
        ServeAll(scheduler);
        if (Status == NodeStatus.Kept)
            Recycle(scheduler);
    }

    void TakeBack(Scheduler scheduler)
    {
        IsHeld = false;
        foreach (var part in parts)
        {
            if (part.IsHeld)
                part.Resource.TakeBack(scheduler, part);
        }
        Caller!.DropClaim(scheduler);
    }

    // The claim is lost as a whole. The resource that has taken its unit serves its own line afterwards.
    void Lose(Scheduler scheduler, Resource taker)
    {
        var lost = new Claim(this);
        var holder = Claims.LoserOf(scheduler, this);
        TakeBack(scheduler);
        if (holder is not null)
            scheduler.Interrupts.Send(holder, taker, lost);
        ServeAll(scheduler);
        if (Status == NodeStatus.Kept)
            Recycle(scheduler);
    }

    /// <summary>What it asks of one resource.</summary>
    [State]
    internal sealed partial class Part : Request
    {
        public JointSeizure Whole => (JointSeizure)Parent!;

        public static Part Create(Scheduler scheduler, JointSeizure whole, Resource resource, int units, int priority)
        {
            var part = Pools.Rent<Part>(scheduler);
            part.Parent = whole;
            part.Ask(resource, units, priority, patience: 0, preempts: false, whole.Site);
            return part;
        }

        public override void OnGranted(Scheduler scheduler) => scheduler.Journal?.OnSeized(this);

        public override void OnPreempted(Scheduler scheduler) => Whole.Lose(scheduler, Resource);

        public override void Recycle(Scheduler scheduler) => scheduler.Pools.Return(this);
    }
}

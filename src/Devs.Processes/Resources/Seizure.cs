namespace Devs.Processes;

/// <summary><c>Seize</c>. Once it is granted, the node lives on as the claim.</summary>
[State]
internal sealed partial class Seizure : Request, IResult<Claim>
{
    public Claim Result => Outcome == Outcome.Succeeded ? new(this) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Seizure Create(Resource resource, int units, int priority, double patience, bool preempts, Site site)
    {
        var seizure = Pools.Rent<Seizure>(Scheduler.Current);
        seizure.Ask(resource, units, priority, patience, preempts, site);
        return seizure;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void OnGranted(Scheduler scheduler)
    {
        scheduler.Journal?.OnSeized(this);
        Caller!.Claims++;
        End(scheduler);
    }

    public override void OnPreempted(Scheduler scheduler)
    {
        var lost = new Claim(this);
        var holder = Claims.LoserOf(scheduler, this);
        Forget(scheduler);
        if (holder is not null)
            scheduler.Interrupts.Send(holder, Resource, lost);
    }

    public void Release()
    {
        var scheduler = Resource.RunningOwner()!;
        Resource.TakeBack(scheduler, this);
        Forget(scheduler);
        Resource.Serve(scheduler);
    }

    public override void GiveBack(Scheduler scheduler)
    {
        if (IsHeld)
            Release();
    }

    public override void Recycle(Scheduler scheduler)
    {
        if (IsHeld)
            Claims.Keep(this);
        else
            scheduler.Pools.Return(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Forget(Scheduler scheduler)
    {
        Caller!.DropClaim(scheduler);
        if (Status == NodeStatus.Kept)
            scheduler.Pools.Return(this);
    }
}

namespace Devs.Processes;

/// <summary><c>Claim.TakeOver</c>. It is a wait because only a wait knows which method awaits it.</summary>
[State]
internal sealed partial class Takeover : Wait, IResult<bool>
{
    Claim claim;

    public bool Result { get; private set; }

    public static Takeover Create(Claim claim, Site site)
    {
        var takeover = Pools.Rent<Takeover>(Scheduler.Current);
        takeover.claim = claim;
        takeover.Site = site;
        return takeover;
    }

    public override void Recycle(Scheduler scheduler)
    {
        claim = default;
        scheduler.Pools.Return(this);
    }

    public override string Describe(Scheduler scheduler) => "takes over a claim";

    protected override void Begin(Scheduler scheduler)
    {
        Result = claim.Held is not null;
        if (claim.Held is { } seizure)
        {
            Claims.FirstResourceOf(seizure)?.UseFrom(scheduler, this);
            Claims.HandOver(scheduler, seizure, Caller!);
        }
        End(scheduler);
    }
}

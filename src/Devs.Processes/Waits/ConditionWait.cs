namespace Devs.Processes;

/// <summary><c>WaitUntil</c>.</summary>
[State]
internal sealed partial class ConditionWait : Wait, IIdleWait
{
    Func<bool>? condition;

    public static ConditionWait Create(Scheduler scheduler, Func<bool> condition, Site site)
    {
        var wait = Pools.Rent<ConditionWait>(scheduler);
        wait.condition = condition;
        wait.Site = site;
        return wait;
    }

    public bool IsMet()
    {
        try
        {
            return condition!();
        }
        catch (Exception error)
        {
            throw Faults.InCallback(this, "condition", error);
        }
    }

    public override void Recycle(Scheduler scheduler)
    {
        condition = null;
        scheduler.Pools.Return(this);
    }

    public override string Describe(Scheduler scheduler) => "waits for a condition";

    protected override void Begin(Scheduler scheduler)
    {
        if (IsMet())
        {
            End(scheduler);
            return;
        }

        scheduler.Conditions.Add(this);

        // The condition may read a capacity, so every schedule must now wake the model.
        if (scheduler.Conditions.Count == 1)
            scheduler.WakeSchedules();
    }

    protected override void Leave(Scheduler scheduler) => scheduler.Conditions.Remove(this);
}

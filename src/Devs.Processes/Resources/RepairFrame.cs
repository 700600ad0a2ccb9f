namespace Devs.Processes;

/// <summary>
/// The process that repairs one unit. It is written out, and is no <c>async</c> method, so that what a checkpoint
/// holds of it does not depend on the compiler.
/// </summary>
[State]
internal sealed partial class RepairFrame : Frame
{
    Resource? resource;
    int unit;
    double duration;

    public override string MethodName => $"repair of {resource}";

    public static RepairFrame Create(Scheduler scheduler, Resource resource, int unit, double duration)
    {
        var frame = Pools.Rent<RepairFrame>(scheduler);
        frame.resource = resource;
        frame.unit = unit;
        frame.duration = duration;
        return frame;
    }

    protected override void MoveNext(Scheduler scheduler)
    {
        if (Awaited is not null)
        {
            Status = NodeStatus.Done;
            resource!.OnRepaired(scheduler, unit);
        }
        else if (resource!.RepairedBy is { } crew)
        {
            var patience = double.PositiveInfinity;
            Awaited = Usage.Create(
                crew,
                duration,
                units: 1,
                resource.RepairPriority,
                patience,
                preempts: true,
                default
            );
        }
        else
        {
            Awaited = HoldWait.Create(scheduler, HoldKind.For, duration, default);
        }
    }

    protected override void ClearLocals() { }

    protected override void Free(Scheduler scheduler) => scheduler.Pools.Return(this);
}

namespace Devs.Processes;

/// <summary>The root of a process that was started with a plain wait, such as <c>Start(Hold(5))</c>.</summary>
[State]
internal sealed partial class WaitFrame : Frame
{
    TaskNode? wait;

    public override string MethodName => "Start";

    public static WaitFrame Create(Scheduler scheduler, TaskNode wait)
    {
        var frame = Pools.Rent<WaitFrame>(scheduler);
        frame.wait = wait;
        return frame;
    }

    protected override void MoveNext(Scheduler scheduler)
    {
        if (Awaited is null)
        {
            Awaited = wait;
            return;
        }

        Status = NodeStatus.Done;
        Outcome = Awaited.Outcome;
        if (scheduler.TakeError(Awaited) is { } error)
            scheduler.SetError(this, error);
    }

    protected override void ClearLocals() => wait = null;

    protected override void Free(Scheduler scheduler) => scheduler.Pools.Return(this);
}

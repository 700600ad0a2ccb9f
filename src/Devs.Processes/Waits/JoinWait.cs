namespace Devs.Processes;

/// <summary>A wait for the end of a process.</summary>
[State]
internal sealed partial class JoinWait : Wait
{
    WaitLine<JoinWait>? line;

    public SimProcess Process { get; private set; }

    public static JoinWait Create(Scheduler? scheduler, SimProcess process, Site site)
    {
        var wait = Pools.Rent<JoinWait>(scheduler);
        wait.Process = process;
        wait.Site = site;
        return wait;
    }

    public override void Recycle(Scheduler scheduler)
    {
        Process = default;
        line = null;
        scheduler.Pools.Return(this);
    }

    public override string Describe(Scheduler scheduler) => $"waits for the end of {Process}";

    protected override void Begin(Scheduler scheduler)
    {
        if (Process.LiveFrame is not { } root)
        {
            End(scheduler);
            return;
        }

        line = Process.Owner().JoinersOf(root);
        line.Add(this);
    }

    protected override void Leave(Scheduler scheduler) => line!.Remove(this);
}

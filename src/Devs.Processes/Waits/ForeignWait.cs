namespace Devs.Processes;

/// <summary>Stands for something that a process has awaited, and that is no <see cref="SimTask"/>.</summary>
internal sealed class ForeignWait(Type awaiter) : Wait
{
    public override void Recycle(Scheduler scheduler) { }

    public override string Describe(Scheduler scheduler) =>
        $"awaits something that is not a SimTask (with a {Inspection.TypeNames.Of(awaiter)})";

    protected override void Begin(Scheduler scheduler) =>
        throw Fault($"{Describe(scheduler)}, for which simulated time cannot wait; use Hold in place of Task.Delay");
}

namespace Devs.Processes;

// What the schedules of a model's resources do together.
internal sealed partial class Scheduler
{
    /// <summary>Whether the schedules set no timers, because only a message can change anything.</summary>
    public bool AreSchedulesPaused { get; private set; }

    /// <summary>Begins every shift that is due, and grants nothing yet.</summary>
    public void CatchUpSchedules()
    {
        foreach (var resource in Scheduled)
            resource.CatchUp();
    }

    /// <summary>Sets the timer of each schedule that needs one.</summary>
    public void WakeSchedules()
    {
        AreSchedulesPaused = false;
        foreach (var resource in Scheduled)
            resource.Wake();
    }

    /// <summary>
    /// Takes away the timers of shifts, if they are all that is left and can wake no process. Otherwise they would keep
    /// a run going for ever, and hide a deadlock.
    /// </summary>
    public void PauseSchedulesIfIdle()
    {
        if (HasReady || Conditions.Count != 0 || Timers.NextTick <= Now || Timers.Count > Scheduled.Count)
            return;

        var otherTimers = Timers.Count;
        foreach (var resource in Scheduled)
            otherTimers -= resource.HasTimer ? 1 : 0;
        if (otherTimers != 0 || Scheduled.Exists(static resource => resource.MayGrantOrPreemptLater()))
            return;

        AreSchedulesPaused = true;
        foreach (var resource in Scheduled)
            resource.Wake();
    }
}

using System.Diagnostics.CodeAnalysis;
using Devs.Processes;

namespace Devs.Library;

// What shifts and breakdowns do to the items. A station that has neither has no pool, and runs none of this.
public sealed partial class Station<T>
{
    // A checkpoint that is refused gives this name, so it is made of the user's words.
    [State(Name = "ScheduleAndFailures", Shown = false)]
    readonly ServerPool? pool;

    [Transient]
    Dictionary<long, int>? inService;

    /// <summary>The visits in service, by the serial number under which the pool knows each.</summary>
    Dictionary<long, int> InService => inService ??= [];

    /// <summary>
    /// Whether a change of the pool could start or stop a service. If not, the station sets no timer for it and catches
    /// up later, so that a run can end.
    /// </summary>
    [MemberNotNullWhen(true, nameof(pool))]
    bool FollowsPool => pool is not null && (busy > blocked.Count || (line.Count != 0 && busy < Servers));

    bool IsPoolChangeDue => FollowsPool && pool.NextChange <= this.TickForDeadlines();

    /// <summary>Brings the pool up to date outside a transition. It changes nothing that the run goes on to do.</summary>
    void CatchUpPool()
    {
        if (!FollowsPool)
            pool?.CatchUp(this);
    }

    void FollowPoolBeforeInput(ServerPool pool)
    {
        if (pool.NextChange > this.TickForDeadlines())
            return;

        ExpectArrivals();
        FollowPool(pool);
        Settle();
    }

    /// <summary>Applies the changes of shift, the repairs and the failures that are due.</summary>
    void FollowPool(ServerPool pool)
    {
        var isNewShift = pool.NextShift <= this.TickForDeadlines();
        while (pool.TryChange(this, out var stranded))
        {
            if (stranded is { } serial && InService.TryGetValue(serial, out var index) && !IsFinished(index))
                Suspend(index);
        }

        if (isNewShift && AtShiftEnd == ShiftEnd.Interrupt)
            SuspendSurplus(pool.Usable);
        ServeWaiting(Now);
    }

    void SuspendSurplus(int usable)
    {
        // Work whose time is up needs no server any more, so it is set aside meanwhile.
        foreach (var index in InService.Values)
        {
            if (IsFinished(index))
                victims.Remove(visits[index].Place);
        }

        while (victims.Count > usable)
            Suspend(victims.First);

        foreach (var index in InService.Values)
        {
            if (IsFinished(index))
                AddVictim(index);
        }
    }

    ulong EndOfService(int index) => ModelTime.TickOf(timers.KeyAt(visits[index].Timer));

    bool IsFinished(int index) => EndOfService(index) <= this.TickForDeadlines();

    /// <summary>Sends an item in service back to the head of its priority, with the work that is left.</summary>
    void Suspend(int index)
    {
        ref var visit = ref visits[index];
        var end = EndOfService(index);
        if (end != Ticks.Never)
            visit.Work = this.TimeOf(end - this.TickForDeadlines());
        Interrupt(index);

        // Under Lifo, the head of the line belongs to the latest arrival.
        if (Discipline == Discipline.Lifo)
            visit.Serial = serials++;
        Rejoin(index);
    }

    void SettlePool(ServerPool pool)
    {
        // An urgent item can be left waiting, if its server has failed or it came while others worked overtime.
        while (!IsTimerDue && line.Count != 0 && CanPreempt(line.FirstPriority))
        {
            Preempt(canWait: true);
            Serve(line.RemoveFirst(), Now);
        }

        pool.NoteItems(Now, working: busy - blocked.Count, blocked.Count);
    }
}

namespace Devs.Processes;

// How the units come and go: a capacity that is set, a schedule, and breakdowns.
public sealed partial class Resource
{
    [State(Shown = false)]
    ServerTime serverTime;

    [State(Shown = false)]
    readonly Shifts? shifts;

    [State(Shown = false)]
    Breakdowns<Request>? breakdowns;

    // How many of the units that are on shift are down.
    [State(Name = "Down")]
    int down;

    // Whether its units have ever come or gone. If not, it needs no timer and no sums.
    [State(Shown = false)]
    bool changes;

    [State(Shown = false)]
    ChangeTimer? timer;

    /// <summary>Whether a holder can lose its units with no process's doing.</summary>
    internal bool PreemptsByItself => Failures is not null || (shifts is not null && AtShiftEnd == ShiftEnd.Interrupt);

    /// <summary>The greatest capacity that it reaches by itself.</summary>
    internal int MostUnits => Math.Max(capacity, schedule?.MaxCapacity ?? 0);

    /// <summary>The files from which its schedule was read.</summary>
    internal IReadOnlyList<string> Files => schedule?.Pattern is Inspection.IReadsFiles roster ? roster.Files : [];

    internal bool HasTimer => timer is not null && Owner!.Timers.TickOf(timer) != Ticks.Never;

    [State(Name = "Capacity")]
    int ShownCapacity => Capacity;

    double Now => Owner?.Model.Now ?? 0;

    ServerTime CaughtUp
    {
        get
        {
            CatchUp();
            return serverTime;
        }
    }

    // A schedule that no one can notice sets no timer, so that a run ends when its work does.
    bool NeedsShiftTimer => !Owner!.AreSchedulesPaused && (busy != 0 || line.Count != 0 || Owner.Conditions.Count != 0);

    internal void JoinIfSelfChanging(Scheduler scheduler)
    {
        if (Owner is null && (shifts is not null || Failures is not null))
            UseFrom(scheduler, wait: null);
    }

    /// <summary>Sets its timer if it has become necessary, and takes it away if not.</summary>
    internal void Wake()
    {
        CatchUp();
        RecordChanges(Owner!);
    }

    /// <summary>Whether a later shift or breakdown may wake a process, while no process acts.</summary>
    internal bool MayGrantOrPreemptLater()
    {
        if (breakdowns is { NextFailure: not Ticks.Never })
            return true;
        if (AtShiftEnd == ShiftEnd.Interrupt && busy > UnitsUpAt(Math.Min(capacity, schedule!.MinCapacity)))
            return true;

        for (var request = line.First; request is not null; request = line.After(request))
        {
            if (request is not JointSeizure.Part part)
                return MayFitLater(request);
            if (part.Whole.MayFitLater())
                return true;
        }
        return false;
    }

    /// <summary>Whether a request fits into the largest shift, beside the present holders.</summary>
    internal bool MayFitLater(Request request)
    {
        var missing = request.Units - (UnitsUpAt(MostUnits) - busy);
        if (missing <= 0)
            return true;
        return request.Preempts && holders.CanFree(missing, request.Priority, static holder => holder.Units);
    }

    internal void OnRepaired(Scheduler scheduler, int unit)
    {
        CatchUp();
        breakdowns!.Repair(unit, scheduler.Model, scheduler.Model.Stream);
        down = breakdowns.CountDown(capacity);
        Serve(scheduler);
    }

    private protected override void OnJoined(Scheduler owner, double start)
    {
        var model = owner.Model;
        Follow(QueueLength, owner, start);
        Follow(Busy, owner, start);
        serverTime.Reset(start);
        if (shifts is null && Failures is null)
            return;

        changes = true;
        timer = new(this);
        if (shifts is not null)
            owner.Scheduled.Add(this);
        if (Failures is not null)
        {
            breakdowns = new(Failures);
            breakdowns.EnsureServers(MostUnits, model, model.Stream);
        }
        Wake();
    }

    ServerTime NewServerTime()
    {
        var time = new ServerTime();
        time.Set(time: 0, capacity, busy: 0, downOnShift: 0);
        time.Include(MostUnits);
        return time;
    }

    int UnitsUpAt(int unitsOnShift) => unitsOnShift - (breakdowns?.CountDown(unitsOnShift) ?? 0);

    void SetCapacity(int value)
    {
        if (UseFromRunningModel() is not { } scheduler)
        {
            capacity = value;
            serverTime = NewServerTime();
            return;
        }

        CatchUp();
        changes = true;
        breakdowns?.EnsureServers(value, scheduler.Model, scheduler.Model.Stream);
        ChangeCapacity(value, scheduler.Model.Now);
        PreemptSurplus(scheduler);
        Serve(scheduler);
    }

    // With its timer set, the schedule is up to date but for this instant, when the timer rings before all else.
    internal void CatchUp()
    {
        if (shifts is null || Owner is not { Model: var model })
            return;

        while (shifts.NextChange <= model.CurrentTick() && (Owner.IsRunning || !NeedsShiftTimer))
        {
            var time = model.TimeOf(shifts.NextChange);
            ChangeCapacity(shifts.Advance(model), time);
        }
    }

    void ChangeCapacity(int value, double time)
    {
        capacity = value;
        down = breakdowns?.CountDown(capacity) ?? 0;
        serverTime.Set(time, capacity, busy, down);
    }

    void PreemptSurplus(Scheduler scheduler)
    {
        while (AtShiftEnd == ShiftEnd.Interrupt && FreeUnits < 0)
            Preempt(scheduler, holders.First);
    }

    void OnTimer(Scheduler scheduler)
    {
        // A grant or a pre-emption here can reach other resources, whose shifts of this instant must have begun.
        var mayChange = breakdowns is not null || shifts!.NextChange <= scheduler.Now;
        if (mayChange && scheduler.Timers.NextTick <= scheduler.Now)
            scheduler.CatchUpSchedules();

        CatchUp();
        while (breakdowns is not null && breakdowns.TryFail(scheduler.Model, out var failure))
        {
            down = breakdowns.CountDown(capacity);
            if (failure.WasHeld)
                Preempt(scheduler, failure.Holder!);
            var duration = Failures!.Repair.Draw(scheduler.Model.Stream);
            scheduler.Start(new(RepairFrame.Create(scheduler, this, failure.Server, duration)));
        }

        PreemptSurplus(scheduler);
        Serve(scheduler);
        scheduler.PauseSchedulesIfIdle();
    }

    void RecordChanges(Scheduler scheduler)
    {
        serverTime.Set(scheduler.Model.Now, capacity, busy, down);

        // A timer that is due is left to ring, and is set again then.
        if (timer is null || scheduler.Timers.TickOf(timer) <= scheduler.Now)
            return;

        var nextShift = shifts is not null && NeedsShiftTimer ? shifts.NextChange : Ticks.Never;
        var tick = Math.Min(nextShift, breakdowns?.NextFailure ?? Ticks.Never);
        if (tick == scheduler.Timers.TickOf(timer))
            return;
        scheduler.Timers.Cancel(timer);
        scheduler.Timers.Set(timer, tick, TimerStage.Capacity);
    }

    /// <summary>Rings at the next shift or breakdown. No process awaits it.</summary>
    [State]
    internal sealed partial class ChangeTimer(Resource resource) : Wait
    {
        public override void Ring(Scheduler scheduler) => resource.OnTimer(scheduler);

        public override void Recycle(Scheduler scheduler) { }

        public override string Describe(Scheduler scheduler) => $"waits for a change of {resource}";

        protected override void Begin(Scheduler scheduler) { }
    }
}

namespace Devs.Processes;

/// <summary>Where a wait is written.</summary>
internal readonly record struct Site(string? File, int Line)
{
    /// <summary>The file without its folder, whichever system has built the program.</summary>
    public string? FileName => File?[(File.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>Such as <c> (Models.cs, line 24)</c>, or nothing if it is not known.</summary>
    public override string ToString() => Line == 0 ? "" : Invariant($" ({FileName}, line {Line})");
}

/// <summary>A task that the library carries out itself.</summary>
[State]
internal abstract partial class Wait : TaskNode
{
    /// <summary>One more than its place among the timers, or 0 if it has no timer.</summary>
    [Transient]
    public int Timer;

    /// <summary>Its place in the line in which it stands.</summary>
    [Transient]
    public int Place;

    [Transient]
    string? file;

    int line;

    public Site Site
    {
        get => new(file, line);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            // A reused node mostly has the right file already, and the test is cheaper than storing a reference.
            if (!ReferenceEquals(file, value.File))
                file = value.File;
            line = value.Line;
        }
    }

    /// <summary>Whether what it has done can no longer be undone, so that an interrupt must go to the next wait.</summary>
    public virtual bool IsFinal => false;

    // A checkpoint holds no folder of the machine that built the program.
    [State]
    string? File
    {
        get => Site.FileName;
        set => file = value;
    }

    // A checked cast would walk up from the class of each method's own frame.
    Frame ParentFrame
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            System.Diagnostics.Debug.Assert(Parent is Frame, "A wait that is in no group is awaited by a frame.");
            return Unsafe.As<Frame>(Parent);
        }
    }

    public override Frame? Run(Scheduler scheduler)
    {
        Status = NodeStatus.Beginning;
        Begin(scheduler);
        return AfterBeginning(scheduler);
    }

    public override Frame? Resume(Scheduler scheduler) => Deliver(scheduler);

    /// <summary>Ends <see cref="Run"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame? AfterBeginning(Scheduler scheduler)
    {
        if (Status == NodeStatus.Done)
            return Parent is Group ? null : ParentFrame.OnChildEnded(scheduler, this);

        if (Status == NodeStatus.Beginning)
            Status = NodeStatus.Active;
        scheduler.Journal?.OnWaiting(this);
        if (scheduler.Interrupts.ArePending)
            scheduler.Interrupts.Deliver(this);
        return null;
    }

    /// <summary>Tells its parent that it has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame? Deliver(Scheduler scheduler)
    {
        scheduler.Journal?.OnWaitEnded(this);
        Status = NodeStatus.Done;
        return Parent is Group group ? group.OnChildEnded(scheduler, this) : ParentFrame.OnChildEnded(scheduler, this);
    }

    public override void Cancel(Scheduler scheduler)
    {
        if (Status is NodeStatus.Beginning or NodeStatus.Active)
        {
            Abort(scheduler, Outcome.Cancelled);
        }
        else if (Status == NodeStatus.Ready && HasResult)
        {
            Outcome = Outcome.Cancelled;
            GiveBack(scheduler);
        }
    }

    /// <summary>Ends a wait in progress without what it waits for.</summary>
    public virtual void Abort(Scheduler scheduler, Outcome outcome)
    {
        scheduler.Timers.Cancel(this);
        Outcome = outcome;
        Leave(scheduler);
        End(scheduler);
        AfterLeaving(scheduler);
    }

    /// <summary>Its timer rings.</summary>
    public virtual void Ring(Scheduler scheduler) => End(scheduler);

    /// <summary>What it waits for, as the rest of a sentence such as <c>waits for 1 of Beds</c>.</summary>
    public abstract string Describe(Scheduler scheduler);

    /// <summary>Makes its process ready. A group hears at once, so that no other of its tasks can end in between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(Scheduler scheduler)
    {
        if (Parent is Group group)
        {
            scheduler.Journal?.OnWaitEnded(this);
            Status = NodeStatus.Done;
            group.OnChildEnded(scheduler, this);
        }
        else if (Status == NodeStatus.Beginning)
        {
            Status = NodeStatus.Done;
        }
        else
        {
            GiveWay(scheduler);
        }
    }

    /// <summary>Ends behind all that are ready now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void GiveWay(Scheduler scheduler)
    {
        Status = NodeStatus.Ready;
        scheduler.MakeReady(this);
    }

    /// <summary>Checks the arguments, and either ends or arranges to be ended.</summary>
    protected abstract void Begin(Scheduler scheduler);

    /// <summary>Leaves the line in which it stands, and wakes no one.</summary>
    protected virtual void Leave(Scheduler scheduler) { }

    /// <summary>Serves those who stood behind it.</summary>
    protected virtual void AfterLeaving(Scheduler scheduler) { }

    /// <summary>A duration in ticks, after a check that names the argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ulong TicksOf(Scheduler scheduler, double duration, string argument)
    {
        var ticks = scheduler.Scale.Nearest(duration);

        // As for a phase, a duration that is negative by less than a tick counts as zero.
        if (ticks == 0 && !(duration * scheduler.Scale.TicksPerUnit > -1))
            RefuseDuration(scheduler, duration, argument);
        return ticks;
    }

    /// <summary>A duration in ticks. The run warns if many of these are too short for the clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ulong CountedTicksOf(Scheduler scheduler, double duration)
    {
        var ticks = TicksOf(scheduler, duration, nameof(duration));
        scheduler.NoteDuration(duration, ticks);
        return ticks;
    }

    protected ModelFaultException Fault(string problem) => Faults.At(this, problem);

    void RefuseDuration(Scheduler scheduler, double duration, string argument) =>
        throw Fault(Invariant($"{Describe(scheduler)}, but the {argument} is {duration}; it must be zero or more"));
}

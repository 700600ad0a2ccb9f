namespace Devs.Processes;

/// <summary>One call of a method that waits. The root of every process is a frame.</summary>
[State]
internal abstract partial class Frame : TaskNode
{
    /// <summary>The task that it awaits or, while it runs, the one that it last awaited.</summary>
    public TaskNode? Awaited;

    /// <summary>How many claims it holds. An ended frame below it that still has claims counts as one.</summary>
    public int Claims;

    /// <summary>For the root of a process, its index among those that are alive.</summary>
    [Transient]
    public int Index;

    /// <summary>Whether its method has a parameter that is a <see cref="Claim"/>.</summary>
    public bool HasClaimArguments;

    /// <summary>Whether it has been cancelled, and has not yet had the exception that unwinds it.</summary>
    bool isCancelPending;

    /// <summary>The name of its method in the source.</summary>
    public abstract string MethodName { get; }

    /// <summary>The wait that ends its chain of calls. It is null if the last of those calls has not waited yet.</summary>
    public Wait? InnermostWait
    {
        get
        {
            var task = Awaited;
            while (task is Frame { HasEnded: false } callee)
                task = callee.Awaited;
            return task as Wait;
        }
    }

    /// <summary>Runs the method until it awaits or ends.</summary>
    /// <inheritdoc cref="TaskNode.Run" path="/returns"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame? Step(Scheduler scheduler)
    {
        // The last task stays until now, so that the method can read its result, and those of a group's tasks.
        var previous = Awaited;
        MoveNext(scheduler);
        if (previous is HoldWait ended)
            ended.Recycle(scheduler);
        else
            previous?.Recycle(scheduler);
        if (Status == NodeStatus.Done)
        {
            Awaited = null;
            return Finish(scheduler);
        }

        var next = Awaited!;
        next.Parent = this;
        if (!isCancelPending)
            return next is HoldWait hold ? hold.Run(scheduler) : next.Run(scheduler);

        next.Discard();
        isCancelPending = false;
        return this;
    }

    public sealed override Frame Run(Scheduler scheduler)
    {
        Status = NodeStatus.Active;
        return this;
    }

    // Only a new process is in the ready queue as a frame.
    public sealed override Frame? Resume(Scheduler scheduler)
    {
        if (!isCancelPending)
            return Run(scheduler);

        Discard();
        return Finish(scheduler);
    }

    public sealed override Frame OnChildEnded(Scheduler scheduler, TaskNode child)
    {
        if (isCancelPending)
            Unwind(scheduler, child);
        return this;
    }

    public sealed override void Cancel(Scheduler scheduler)
    {
        TaskNode? task = this;
        for (; task is Frame { HasEnded: false } frame; task = frame.Awaited)
            frame.isCancelPending = true;
        (task as Wait)?.Cancel(scheduler);
    }

    public sealed override void Recycle(Scheduler scheduler)
    {
        isCancelPending = false;
        ClearLocals();
        if (Claims == 0)
        {
            Free(scheduler);
            return;
        }

        // Its claims pass to its caller, through this frame.
        Status = NodeStatus.Kept;
        var caller = Caller;
        Parent = caller;
        if (caller is not null)
            caller.Claims++;
    }

    /// <summary>Notes that one of its claims has been released.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropClaim(Scheduler scheduler)
    {
        Claims--;
        if (Status == NodeStatus.Kept)
            FreeUnlessClaimed(scheduler);
    }

    /// <summary>Makes a new process the holder of the claims that it is started with.</summary>
    public virtual void TakeOverArguments(Scheduler scheduler) { }

    /// <summary>Ends the call with an exception.</summary>
    public void Throw(Exception exception)
    {
        Status = NodeStatus.Done;
        if (exception is CancelledException)
            Outcome = Outcome.Cancelled;
        else
            Scheduler.Current!.SetError(this, exception);
    }

    /// <summary>Runs the method, which sets either <see cref="Awaited"/> or the status.</summary>
    protected abstract void MoveNext(Scheduler scheduler);

    /// <summary>Lets go of all that the method holds.</summary>
    protected abstract void ClearLocals();

    protected abstract void Free(Scheduler scheduler);

    Frame? Finish(Scheduler scheduler)
    {
        if (scheduler.Interrupts.ArePending)
            scheduler.Interrupts.Drop(this);
        if (Parent is { } parent)
            return parent.OnChildEnded(scheduler, this);

        scheduler.EndProcess(this);
        return null;
    }

    // Even if the callee has caught the cancellation and returned, the caller must unwind too.
    void Unwind(Scheduler scheduler, TaskNode child)
    {
        isCancelPending = false;
        if (child.HasResult)
            child.GiveBack(scheduler);
        if (child.Outcome == Outcome.Faulted && !scheduler.IsInterrupted(child))
            return;

        scheduler.TakeError(child);
        child.Outcome = Outcome.Cancelled;
    }

    void FreeUnlessClaimed(Scheduler scheduler)
    {
        for (var frame = this; frame is { Status: NodeStatus.Kept, Claims: 0 }; )
        {
            var caller = frame.Caller;
            frame.Free(scheduler);
            if (caller is not null)
                caller.Claims--;
            frame = caller;
        }
    }
}

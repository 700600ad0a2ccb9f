namespace Devs.Processes;

/// <summary>Delivers interrupts, and keeps those that find no wait in progress until the next one.</summary>
[State]
internal sealed partial class Interrupts(Scheduler scheduler)
{
    // By the frame that is interrupted, the oldest first.
    readonly List<Pending> pending = [];

    public bool ArePending => pending.Count != 0;

    /// <summary>Interrupts the innermost wait of a frame.</summary>
    /// <param name="frame">The frame.</param>
    /// <param name="cause">What the process is told.</param>
    /// <param name="lost">The claim that it has lost, if that is why.</param>
    public void Send(Frame frame, object? cause, Claim lost = default)
    {
        scheduler.Journal?.OnInterrupted(frame, cause, lost);
        var interrupt = new Pending(frame, cause, lost);
        if (frame.InnermostWait is not { } wait || !TryInterrupt(wait, interrupt))
            pending.Add(interrupt);
    }

    /// <summary>Interrupts a wait that has just begun, if one of the frames that lead to it has an interrupt coming.</summary>
    public void Deliver(Wait wait)
    {
        for (var index = 0; index < pending.Count; index++)
        {
            var interrupt = pending[index];
            if (interrupt.Frame.InnermostWait != wait)
                continue;

            // Ending the wait can cause further interrupts, so this one leaves the list first.
            pending.RemoveAt(index);
            if (!TryInterrupt(wait, interrupt))
                pending.Insert(index, interrupt);
            return;
        }
    }

    /// <summary>Forgets the interrupts of a frame that has ended.</summary>
    public void Drop(Frame frame) => Drop(frame, lost: default);

    /// <summary>Forgets that a claim was lost, since its process has released it and has no need to hear.</summary>
    public void Drop(Claim lost) => Drop(frame: null, lost);

    void Drop(Frame? frame, Claim lost)
    {
        for (var index = pending.Count - 1; index >= 0; index--)
        {
            if (frame is null ? pending[index].Lost == lost : pending[index].Frame == frame)
                pending.RemoveAt(index);
        }
    }

    bool TryInterrupt(Wait wait, Pending interrupt)
    {
        if (wait is HoldWait { Kind: HoldKind.UntilInterrupted, Status: NodeStatus.Active } hold)
        {
            hold.CutShort(scheduler);
            return true;
        }

        if (wait.Status == NodeStatus.Active)
        {
            scheduler.SetError(wait, ExceptionOf(wait, interrupt));
            wait.Abort(scheduler, Outcome.Faulted);
            return true;
        }

        // A process whose wait has ended, but which has not run yet, still stands at that wait.
        if (wait is not { Status: NodeStatus.Ready, HasResult: true, IsFinal: false })
            return false;
        scheduler.SetError(wait, ExceptionOf(wait, interrupt));
        wait.GiveBack(scheduler);
        return true;
    }

    InterruptedException ExceptionOf(Wait wait, Pending interrupt)
    {
        var what = interrupt switch
        {
            { Lost.IsGranted: true, Cause: Resource resource } => $"lost its claim on {resource}",
            { Cause: string or ValueType } => Invariant($"was interrupted ({interrupt.Cause})"),
            _ => "was interrupted",
        };
        var leaf = WaitTree.LeavesOf(wait).FirstOrDefault(wait);
        return new($"{what} where it {leaf.Describe(scheduler)}{leaf.Site}", interrupt.Cause);
    }

    readonly record struct Pending(Frame Frame, object? Cause, Claim Lost);
}

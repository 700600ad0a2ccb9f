namespace Devs.Processes;

/// <summary>How far a task has come. It only moves down this list, until the node is reused.</summary>
internal enum NodeStatus : byte
{
    Created,

    /// <summary>It has been awaited, started or put into a group, and has not begun.</summary>
    Taken,

    /// <summary>A wait whose <see cref="Wait.Begin"/> is running. If it ends now, its process does not give way.</summary>
    Beginning,

    /// <summary>A wait in progress, or a frame that has begun.</summary>
    Active,

    /// <summary>A wait that has ended, and is in the ready queue.</summary>
    Ready,

    /// <summary>Its parent has been told that it has ended.</summary>
    Done,

    /// <summary>Its parent needs it no more, but it is a claim that is still held, or a frame that took such a claim.</summary>
    Kept,

    /// <summary>It is in a pool.</summary>
    Free,
}

/// <summary>How a task has ended.</summary>
internal enum Outcome : byte
{
    Succeeded,

    /// <summary>It has a result, but not what it waited for: its patience ran out, or a <c>TryHold</c> was interrupted.</summary>
    CutShort,

    /// <summary>The scheduler has its exception.</summary>
    Faulted,

    Cancelled,
}

/// <summary>A task that gives a result.</summary>
internal interface IResult<out T>
{
    T Result { get; }
}

/// <summary>
/// What a <see cref="SimTask"/> stands for. A process is a tree of these: a <see cref="Frame"/> awaits one task, a
/// <see cref="Group"/> awaits several, and the leaves are the other kinds of <see cref="Wait"/>.
/// </summary>
[State]
internal abstract partial class TaskNode : IMemberTraits
{
    /// <summary>The frame or group that awaits it. The root of a process has none.</summary>
    public TaskNode? Parent;

    /// <summary>Tells this use of the node from earlier ones. The root of a process has minus its number.</summary>
    public long Serial;

    public NodeStatus Status;
    public Outcome Outcome;

    public bool HasEnded => Status >= NodeStatus.Done;

    public bool HasResult => Outcome <= Outcome.CutShort;

    /// <summary>The nearest frame above it.</summary>
    public Frame? Caller
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var above = Parent;
            while (above is Group or JointSeizure)
                above = above.Parent;

            // A checked cast would walk up from the class of each method's own frame.
            System.Diagnostics.Debug.Assert(above is null or Frame, "Nothing else can be a parent.");
            return Unsafe.As<Frame?>(above);
        }
    }

    /// <summary>The root of its process.</summary>
    public Frame? Root
    {
        get
        {
            var root = this;
            while (root.Parent is { } parent)
                root = parent;
            return root as Frame;
        }
    }

    /// <summary>Begins the task, once it has a parent.</summary>
    /// <returns>The frame that runs next without giving way, if there is one.</returns>
    public abstract Frame? Run(Scheduler scheduler);

    /// <summary>Takes its turn in the ready queue.</summary>
    /// <inheritdoc cref="Run" path="/returns"/>
    public abstract Frame? Resume(Scheduler scheduler);

    /// <summary>Hears that a task which it awaits has ended.</summary>
    /// <inheritdoc cref="Run" path="/returns"/>
    public virtual Frame? OnChildEnded(Scheduler scheduler, TaskNode child) => null;

    /// <summary>
    /// Withdraws every wait below it at once. No code of the user's runs: frames unwind later, in the ready order.
    /// </summary>
    public abstract void Cancel(Scheduler scheduler);

    /// <summary>Returns what it was given, because its process will never see the result.</summary>
    public virtual void GiveBack(Scheduler scheduler) { }

    /// <summary>Returns the node to its pool, once its parent needs it no more.</summary>
    public abstract void Recycle(Scheduler scheduler);

    /// <summary>Ends a task that has not begun, and never will.</summary>
    public void Discard()
    {
        Status = NodeStatus.Done;
        Outcome = Outcome.Cancelled;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowUnlessResult()
    {
        if (!HasResult)
            Scheduler.Current!.Rethrow(this);
    }

    public virtual StateTraits TraitsOf(string member) =>
        member == nameof(Serial) ? StateTraits.Serial : StateTraits.None;
}

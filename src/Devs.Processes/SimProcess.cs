namespace Devs.Processes;

/// <summary>A process that has been started. The default one stands for a process that has ended.</summary>
[State]
public readonly partial record struct SimProcess : IMemberTraits
{
    [State(Shown = false)]
    readonly Scheduler? scheduler;

    [State(Shown = false)]
    readonly Frame? frame;

    [State(Shown = false)]
    readonly long serial;

    internal SimProcess(Scheduler scheduler, Frame frame)
    {
        this.scheduler = scheduler;
        this.frame = frame;
        serial = frame.Serial;
    }

    /// <summary>Whether it has not ended yet.</summary>
    public bool IsAlive => frame is { HasEnded: false } && frame.Serial == serial;

    /// <summary>Its method, and how many processes its model had started with it, such as <c>Visit#12</c>.</summary>
    [State]
    public string Name => frame is null ? "no process" : Invariant($"{frame.MethodName}#{-serial}");

    internal Frame? LiveFrame => IsAlive ? frame : null;

    /// <summary>Throws an <see cref="InterruptedException"/> from its wait. It does nothing to an ended process.</summary>
    public void Interrupt(object? cause = null)
    {
        if (IsAlive)
            Owner().Interrupts.Send(frame!, cause);
    }

    /// <summary>Ends it. It runs its <c>finally</c> blocks, and leaves every queue.</summary>
    public void Cancel()
    {
        if (IsAlive)
            frame!.Cancel(Owner());
    }

    /// <summary>Waits until it has ended.</summary>
    public SimTask Join([CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(JoinWait.Create(Scheduler.Current, this, new(file, line)));

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    StateTraits IMemberTraits.TraitsOf(string member) =>
        member == nameof(serial) ? StateTraits.Serial : StateTraits.None;

    /// <summary>Its scheduler, which must be the one that is running.</summary>
    internal Scheduler Owner() => scheduler!.IsRunning ? scheduler : throw scheduler.RefuseOutsider($"process {Name}");
}

namespace Devs.Processes;

/// <summary>
/// An atomic model whose behaviour is written as <c>async</c> <see cref="SimTask"/> methods. Its processes and
/// resources are its state, and its time advance is their earliest timer.
/// </summary>
/// <remarks>
/// The waits are public, so that a class of yours which is given the model can have processes too. The compiler fills
/// in each wait's <c>file</c> and <c>line</c>, which faults and traces show.
/// </remarks>
[Atomic]
public abstract partial class ProcessModel
{
    /// <summary>Creates the model.</summary>
    protected ProcessModel() => Scheduler = new(this);

    /// <summary>
    /// Whether a run may end in a deadlock, which is then only a warning. By default it is a fault if nothing can end
    /// it any more.
    /// </summary>
    [State(Shown = false)]
    protected internal bool AllowsDeadlock { get; init; }

    [State(Name = "__scheduler", Shown = false)]
    internal Scheduler Scheduler { get; }

    internal RandomStream Stream => Rng;

    /// <summary>Starts a task as a process beside the caller, which goes on first.</summary>
    public SimProcess Start(SimTask task) => Scheduler.Start(task);

    /// <summary>Waits for a time. Even with 0, the other ready processes run first.</summary>
    public SimTask Hold(double duration, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(HoldWait.Create(Scheduler, HoldKind.For, duration, new(file, line)));

    /// <summary>Waits for a time that this call draws from the model's stream.</summary>
    public SimTask Hold(
        Library.Distribution duration,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => Hold(duration.Draw(Rng), file, line);

    /// <summary>Waits until a time, which must not have passed.</summary>
    public SimTask HoldUntil(double time, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(HoldWait.Create(Scheduler, HoldKind.Until, time, new(file, line)));

    /// <summary>Waits for a time, or until an interrupt comes. It throws nothing.</summary>
    /// <returns>The time that was left when the interrupt came, or 0.</returns>
    public SimTask<double> TryHold(
        double duration,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => new(HoldWait.Create(Scheduler, HoldKind.UntilInterrupted, duration, new(file, line)));

    /// <summary>Waits for the oldest message of one of this model's ports that no process has received.</summary>
    protected SimTask<T> Receive<T>(InPort<T> port, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(port);
        return Scheduler.InboxOf(port, new(file, line)).Get(file, line);
    }

    /// <summary>Waits for a condition, which is tested whenever the model has nothing else to run at an instant.</summary>
    public SimTask WaitUntil(Func<bool> condition, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return new(ConditionWait.Create(Scheduler, condition, new(file, line)));
    }

    /// <summary>
    /// Waits for one unit of each resource at once. It holds none while it waits, and keeps no one from a resource
    /// that is free.
    /// </summary>
    /// <param name="resources">The resources. One that is listed twice gives two units.</param>
    /// <param name="priority">Lower numbers are granted first.</param>
    /// <param name="patience">How long it waits before it gives up.</param>
    /// <param name="file">Filled in by the compiler.</param>
    /// <param name="line">Filled in by the compiler.</param>
    public SimTask<Claim> SeizeAll(
        ReadOnlySpan<Resource> resources,
        int priority = 0,
        double patience = double.PositiveInfinity,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => new(JointSeizure.Create(Scheduler, resources, priority, patience, new(file, line)));

    /// <summary>Runs tasks side by side, and waits for all of them.</summary>
    public SimTask All(params ReadOnlySpan<SimTask> tasks) => new(Group.Create(Scheduler, tasks, needsAll: true));

    /// <inheritdoc cref="All(ReadOnlySpan{SimTask})"/>
    public SimTask All(IEnumerable<SimTask> tasks) => All(tasks.ToArray().AsSpan());

    /// <inheritdoc cref="All(ReadOnlySpan{SimTask})"/>
    public SimTask All<T>(IEnumerable<SimTask<T>> tasks) => All(tasks.Select(task => task.AsTask()));

    /// <summary>Runs tasks side by side until one ends, and cancels the others.</summary>
    /// <returns>The index of the one that ended.</returns>
    public SimTask<int> Any(params ReadOnlySpan<SimTask> tasks) => new(Group.Create(Scheduler, tasks, needsAll: false));

    /// <inheritdoc cref="Any(ReadOnlySpan{SimTask})"/>
    public SimTask<int> Any(IEnumerable<SimTask> tasks) => Any(tasks.ToArray().AsSpan());

    /// <inheritdoc cref="Any(ReadOnlySpan{SimTask})"/>
    public SimTask<int> Any<T>(IEnumerable<SimTask<T>> tasks) => Any(tasks.Select(task => task.AsTask()));
}

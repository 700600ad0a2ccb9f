using System.ComponentModel;
using Devs.CompilerServices;

namespace Devs.Processes;

/// <summary>
/// A wait, or a call of an <c>async</c> method that waits. It does nothing until it is awaited or started, and is used
/// once.
/// </summary>
[AsyncMethodBuilder(typeof(SimTaskBuilder))]
[State]
public readonly partial struct SimTask : IMemberTraits
{
    [State(Shown = false)]
    readonly TaskNode? node;

    // Nodes are reused, so this tells whether the node still stands for this task.
    [State(Shown = false)]
    readonly long serial;

    internal SimTask(TaskNode node)
    {
        this.node = node;
        serial = node.Serial;
    }

    /// <summary>The node, if the task has ended and its result is still there.</summary>
    internal TaskNode? Ended =>
        node is { Status: NodeStatus.Done, HasResult: true } && node.Serial == serial ? node : null;

    /// <summary>For the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SimTaskAwaiter GetAwaiter() => new(Take());

    StateTraits IMemberTraits.TraitsOf(string member) =>
        member == nameof(serial) ? StateTraits.Serial : StateTraits.None;

    /// <summary>Gives the node to the one use that a task may have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TaskNode Take()
    {
        if (node is null || node.Serial != serial || node.Status != NodeStatus.Created)
            Refuse(node);
        node.Status = NodeStatus.Taken;
        return node;
    }

    [System.Diagnostics.CodeAnalysis.DoesNotReturn]
    static void Refuse(TaskNode? node) =>
        throw new ModelFaultException(
            node is null
                ? "a default SimTask stands for no task, so it cannot be awaited or started"
                : "a task was used twice; call the method again for a new one, or Start it and Join the process"
        );
}

/// <summary>A <see cref="SimTask"/> that gives a result.</summary>
[AsyncMethodBuilder(typeof(SimTaskBuilder<>))]
[State]
public readonly partial struct SimTask<T>
{
    [State(Shown = false)]
    readonly SimTask task;

    internal SimTask(TaskNode node) => task = new(node);

    /// <summary>
    /// The result of a task that has ended within <c>All</c> or <c>Any</c>. Read it before the process waits again.
    /// </summary>
    public T Result =>
        task.Ended is IResult<T> ended
            ? ended.Result
            : throw new ModelFaultException(
                "the task has no Result: it has not ended, or was cancelled, or the process has waited again since"
            );

    /// <summary>The same task, for <c>All</c>, <c>Any</c> or <c>Start</c>.</summary>
    public static implicit operator SimTask(SimTask<T> task) => task.task;

    /// <summary>For the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SimTaskAwaiter<T> GetAwaiter() => new(task.Take());

    internal SimTask AsTask() => task;
}

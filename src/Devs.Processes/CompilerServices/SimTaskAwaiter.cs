using System.ComponentModel;
using Devs.Processes;

namespace Devs.CompilerServices;

/// <summary>An awaiter whose only field is a <see cref="TaskNode"/>, which the builder reads in its place.</summary>
internal interface INodeAwaiter;

/// <summary>What the compiler awaits a <see cref="SimTask"/> with.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SimTaskAwaiter : INotifyCompletion, INodeAwaiter
{
    readonly TaskNode node;

    internal SimTaskAwaiter(TaskNode node) => this.node = node;

    /// <summary>Never true: the scheduler begins the task once the method has yielded, so calls need no deep stack.</summary>
    public bool IsCompleted => node is null;

    /// <summary>Throws if the task has failed.</summary>
    public void GetResult() => node.ThrowUnlessResult();

    /// <summary>Only a method that does not return a <see cref="SimTask"/> calls this, which is a fault.</summary>
    public void OnCompleted(Action continuation) => Scheduler.Current?.RefuseForeignMethod(node);
}

/// <summary>What the compiler awaits a <see cref="SimTask{T}"/> with.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SimTaskAwaiter<T> : INotifyCompletion, INodeAwaiter
{
    readonly TaskNode node;

    internal SimTaskAwaiter(TaskNode node) => this.node = node;

    /// <inheritdoc cref="SimTaskAwaiter.IsCompleted"/>
    public bool IsCompleted => node is null;

    /// <summary>Gives the result, or throws if the task has failed.</summary>
    public T GetResult()
    {
        node.ThrowUnlessResult();
        return ((IResult<T>)node).Result;
    }

    /// <inheritdoc cref="SimTaskAwaiter.OnCompleted"/>
    public void OnCompleted(Action continuation) => Scheduler.Current?.RefuseForeignMethod(node);
}

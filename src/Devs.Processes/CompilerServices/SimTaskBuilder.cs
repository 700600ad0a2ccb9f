using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Devs.Processes;

namespace Devs.CompilerServices;

/// <summary>What the compiler builds an <c>async</c> <see cref="SimTask"/> method with.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct SimTaskBuilder
{
    Frame frame;

    internal SimTaskBuilder(Frame frame) => this.frame = frame;

    /// <summary>The task of the call.</summary>
    public readonly SimTask Task => new(frame);

    internal readonly Frame Frame => frame;

    /// <summary>Creates a builder.</summary>
    public static SimTaskBuilder Create() => default;

    /// <summary>Moves the state machine into a frame. It does not run until the task is awaited or started.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start<[DynamicallyAccessedMembers(Claims.Parameters)] TStateMachine>(ref TStateMachine stateMachine)
        where TStateMachine : IAsyncStateMachine
    {
        var created = MethodFrame<TStateMachine>.Create();

        // This builder lies within the state machine, so it must know its frame before the copy.
        frame = created;
        created.Machine = stateMachine;
    }

    /// <summary>Does nothing, since the state machine is never boxed.</summary>
    public readonly void SetStateMachine(IAsyncStateMachine stateMachine) => _ = frame;

    /// <summary>The method has returned.</summary>
    public readonly void SetResult() => frame.Status = NodeStatus.Done;

    /// <summary>The method has thrown.</summary>
    public readonly void SetException(Exception exception) => frame.Throw(exception);

    /// <summary>The method awaits something.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AwaitOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : INotifyCompletion
        where TStateMachine : IAsyncStateMachine =>
        frame.Awaited = AwaiterType<TAwaiter>.IsOurs
            ? Unsafe.As<TAwaiter, TaskNode>(ref awaiter)
            : new ForeignWait(typeof(TAwaiter));

    /// <inheritdoc cref="AwaitOnCompleted"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AwaitUnsafeOnCompleted<TAwaiter, TStateMachine>(
        ref TAwaiter awaiter,
        ref TStateMachine stateMachine
    )
        where TAwaiter : ICriticalNotifyCompletion
        where TStateMachine : IAsyncStateMachine => AwaitOnCompleted(ref awaiter, ref stateMachine);

    // Asked once for each type, because a test of the awaiter itself would box it until the JIT has optimized the call.
    static class AwaiterType<TAwaiter>
    {
        public static readonly bool IsOurs = default(TAwaiter) is INodeAwaiter;
    }
}

/// <summary>What the compiler builds an <c>async</c> <see cref="SimTask{T}"/> method with.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct SimTaskBuilder<T>
{
    SimTaskBuilder builder;

    /// <inheritdoc cref="SimTaskBuilder.Task"/>
    public readonly SimTask<T> Task => new(builder.Frame);

    /// <inheritdoc cref="SimTaskBuilder.Create"/>
    [SuppressMessage("Design", "CA1000", Justification = "The compiler calls it here.")]
    public static SimTaskBuilder<T> Create() => default;

    /// <inheritdoc cref="SimTaskBuilder.Start"/>
    public void Start<[DynamicallyAccessedMembers(Claims.Parameters)] TStateMachine>(ref TStateMachine stateMachine)
        where TStateMachine : IAsyncStateMachine
    {
        var created = MethodFrame<TStateMachine, T>.Create();
        builder = new(created);
        created.Machine = stateMachine;
    }

    /// <inheritdoc cref="SimTaskBuilder.SetStateMachine"/>
    public readonly void SetStateMachine(IAsyncStateMachine stateMachine) => builder.SetStateMachine(stateMachine);

    /// <inheritdoc cref="SimTaskBuilder.SetResult"/>
    public readonly void SetResult(T result)
    {
        ((ResultFrame<T>)builder.Frame).Result = result;
        builder.SetResult();
    }

    /// <inheritdoc cref="SimTaskBuilder.SetException"/>
    public readonly void SetException(Exception exception) => builder.SetException(exception);

    /// <inheritdoc cref="SimTaskBuilder.AwaitOnCompleted"/>
    public readonly void AwaitOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : INotifyCompletion
        where TStateMachine : IAsyncStateMachine => builder.AwaitOnCompleted(ref awaiter, ref stateMachine);

    /// <inheritdoc cref="SimTaskBuilder.AwaitOnCompleted"/>
    public readonly void AwaitUnsafeOnCompleted<TAwaiter, TStateMachine>(
        ref TAwaiter awaiter,
        ref TStateMachine stateMachine
    )
        where TAwaiter : ICriticalNotifyCompletion
        where TStateMachine : IAsyncStateMachine => builder.AwaitOnCompleted(ref awaiter, ref stateMachine);
}

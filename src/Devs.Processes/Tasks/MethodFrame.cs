using System.Diagnostics.CodeAnalysis;

namespace Devs.Processes;

/// <summary>The frame of an <c>async</c> <see cref="SimTask"/> method. The state machine lies within it.</summary>
internal sealed class MethodFrame<[DynamicallyAccessedMembers(Processes.Claims.Parameters)] TStateMachine> : Frame
    where TStateMachine : IAsyncStateMachine
{
    public TStateMachine Machine = default!;

    public override string MethodName => MethodNames<TStateMachine>.Name;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MethodFrame<TStateMachine> Create()
    {
        var frame = Pools.Rent<MethodFrame<TStateMachine>>(Scheduler.Current);
        if (ClaimArguments<TStateMachine>.Exist)
            frame.HasClaimArguments = true;
        return frame;
    }

    public override void TakeOverArguments(Scheduler scheduler) =>
        ClaimArguments<TStateMachine>.HandOver(scheduler, Machine, this);

    protected override void MoveNext(Scheduler scheduler) => Machine.MoveNext();

    protected override void ClearLocals() => Machine = default!;

    protected override void Free(Scheduler scheduler) => scheduler.Pools.Return(this);
}

/// <summary>The frame of a method that gives a result.</summary>
internal abstract class ResultFrame<T> : Frame, IResult<T>
{
    public T Result { get; set; } = default!;

    public override void GiveBack(Scheduler scheduler)
    {
        if (Result is Claim claim)
            claim.Dispose();
    }
}

/// <summary>The frame of an <c>async</c> <see cref="SimTask{T}"/> method.</summary>
internal sealed class MethodFrame<[DynamicallyAccessedMembers(Processes.Claims.Parameters)] TStateMachine, T>
    : ResultFrame<T>
    where TStateMachine : IAsyncStateMachine
{
    public TStateMachine Machine = default!;

    public override string MethodName => MethodNames<TStateMachine>.Name;

    public static MethodFrame<TStateMachine, T> Create()
    {
        var frame = Pools.Rent<MethodFrame<TStateMachine, T>>(Scheduler.Current);
        if (ClaimArguments<TStateMachine>.Exist)
            frame.HasClaimArguments = true;
        return frame;
    }

    public override void TakeOverArguments(Scheduler scheduler) =>
        ClaimArguments<TStateMachine>.HandOver(scheduler, Machine, this);

    protected override void MoveNext(Scheduler scheduler) => Machine.MoveNext();

    protected override void ClearLocals()
    {
        Machine = default!;
        Result = default!;
    }

    protected override void Free(Scheduler scheduler) => scheduler.Pools.Return(this);
}

/// <summary>The method that the compiler has made a state machine for.</summary>
internal static class MethodNames<TStateMachine>
{
    public static readonly string Name = Parse(typeof(TStateMachine).Name);

    // A method gives <Visit>d__3, a local function <<Visit>g__Treat|3_0>d, and a lambda <<Visit>b__3_0>d.
    static string Parse(string typeName)
    {
        const string LocalFunction = ">g__";
        var start = typeName.IndexOf(LocalFunction, StringComparison.Ordinal);
        if (start >= 0)
            return typeName[(start + LocalFunction.Length)..].Split('|')[0];

        var method = typeName.TrimStart('<').Split('>')[0];
        return typeName.Contains(">b__", StringComparison.Ordinal) ? $"lambda in {method}" : method;
    }
}

namespace Devs.Cells;

/// <summary>What counts as a change of state.</summary>
/// <remarks>The rule is a struct, so the JIT decides the test of its interfaces when it compiles the caller.</remarks>
internal static class StateEquality<TState, TRule>
    where TState : struct
    where TRule : struct
{
    [MethodImpl(Hot.Inline)]
    public static bool AreSame(ref TRule rule, TState next, TState before) =>
        rule is IEqualityComparer<TState>
            ? ((IEqualityComparer<TState>)rule).Equals(next, before)
            : EqualityComparer<TState>.Default.Equals(next, before);
}

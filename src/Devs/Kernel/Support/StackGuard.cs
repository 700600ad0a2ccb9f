namespace Devs.Support;

/// <summary>
/// Lets recursion over a hierarchy go to any depth, by carrying on with a fresh stack when one runs low.
/// </summary>
internal static class StackGuard
{
    const int FreshStackBytes = 16 << 20;

    public static void Run<TState>(TState state, Action<TState> action)
    {
        if (RuntimeHelpers.TryEnsureSufficientExecutionStack())
            action(state);
        else
            RunOnFreshStack(state, action);
    }

    // In Run itself, the lambda's closure would be allocated on every call.
    static void RunOnFreshStack<TState>(TState state, Action<TState> action) =>
        FreshStack.Run(FreshStackBytes, () => action(state));
}

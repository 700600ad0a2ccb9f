namespace Devs.Analyzers.FlowAnalysis;

/// <summary>Recognises the types and calls of Devs.Processes.</summary>
internal static class ProcessCode
{
    public static bool IsSimTask(this ITypeSymbol? type) => type.IsProcessType("SimTask");

    /// <summary>Whether the type is a resource, a container, a store or a signal.</summary>
    public static bool IsProcessPart(this ITypeSymbol? type) => type?.BaseType.IsProcessType("ProcessPart") == true;

    /// <summary>Whether it is an <c>async SimTask</c> function, whose code runs only as part of a process.</summary>
    public static bool IsAsyncSimTask(this ISymbol? function) =>
        function is IMethodSymbol { IsAsync: true } method && method.ReturnType.IsSimTask();

    /// <summary>The name of the method of Devs.Processes that the operation calls, or null if it calls none.</summary>
    public static string? ProcessMethodName(this IOperation? operation) =>
        operation is IInvocationOperation { TargetMethod: var method } && method.ContainingType.IsProcessType()
            ? method.Name
            : null;

    /// <summary>Whether the call waits for a resource, container, store or signal, or fires one.</summary>
    public static bool UsesProcessPart(this IMethodSymbol method) =>
        method.ContainingType.IsProcessPart() && (method.ReturnType.IsSimTask() || method.Name == "Fire");

    /// <summary>
    /// The await, or the call of <c>Start</c>, <c>All</c> or <c>Any</c>, that a task goes straight into. Null if it
    /// goes elsewhere.
    /// </summary>
    public static IOperation? Consumer(this IOperation task)
    {
        var user = task.Ancestors().FirstOrDefault(outer => !PassesTaskOn(outer));
        return user is IAwaitOperation || user.ProcessMethodName() is "Start" or "All" or "Any" ? user : null;
    }

    /// <summary>Whether there is an await within the operation. Nested functions do not count.</summary>
    public static bool HasAwait(this IOperation operation) => operation.OwnParts().OfType<IAwaitOperation>().Any();

    /// <summary>Whether the operation is in a loop that waits, and so may run after any wait of that loop.</summary>
    public static bool IsInWaitingLoop(this IOperation operation) =>
        operation.Ancestors().OfType<ILoopOperation>().Any(HasAwait);

    /// <summary>Whether the frame is that of an <c>async SimTask</c> method, or of code that one calls.</summary>
    public static bool IsInProcess(this Frame frame) =>
        frame.AndCallers().Any(caller => caller.Body.Owner.IsAsyncSimTask());

    /// <summary>Whether time may pass between the start of a handler or process and one of its effects.</summary>
    public static bool MayFollowWait(this Effect effect)
    {
        foreach (var (operation, frame) in effect.Frame.CallChain(effect.Operation))
        {
            // A task begins when it is awaited or started, which may be long after its method was called.
            if (frame.Caller is not null && frame.Body.Owner.IsAsyncSimTask())
                return true;

            var awaits = frame.Body.Operations.OfType<IAwaitOperation>();
            if (operation.IsInWaitingLoop() || awaits.Any(wait => wait.Syntax.SpanStart < operation.Syntax.Span.End))
                return true;
        }

        return false;
    }

    static bool PassesTaskOn(IOperation operation) =>
        operation
            is IConversionOperation
                or IArgumentOperation
                or ICollectionExpressionOperation
                or IArrayInitializerOperation
                or IArrayCreationOperation;
}

namespace Devs.Processes;

/// <summary>Thrown from the wait of a process that is interrupted, or that loses a claim.</summary>
public sealed class InterruptedException : Exception
{
    internal InterruptedException(string message, object? cause)
        : base(message) => Cause = cause;

    /// <summary>What was given to <see cref="SimProcess.Interrupt"/>, or the resource whose claim was lost.</summary>
    public object? Cause { get; }
}

/// <summary>Unwinds a cancelled task, so that its <c>finally</c> blocks run.</summary>
internal sealed class CancelledException()
    : OperationCanceledException("The task was cancelled. Let this exception pass, so that the task ends.");

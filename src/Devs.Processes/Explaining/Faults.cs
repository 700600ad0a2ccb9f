namespace Devs.Processes;

/// <summary>The faults that end a run. Each names the process, and the line where that is known.</summary>
internal static class Faults
{
    /// <param name="wait">The wait at fault.</param>
    /// <param name="problem">What the process does, as the rest of a sentence.</param>
    public static ModelFaultException At(Wait wait, string problem) => new($"{Subject(wait)}{wait.Site} {problem}");

    public static ModelFaultException InCallback(Wait wait, string role, Exception error) =>
        new($"the {role} of {Subject(wait)}{wait.Site} threw {error.GetType().Name}: {error.Message}", error);

    public static ModelFaultException Uncaught(Frame root, Exception error) =>
        error switch
        {
            InterruptedException => new(
                $"{Subject(root)} {error.Message}, and did not catch the InterruptedException; "
                    + "catch it, or wait with TryHold or Use",
                error
            ),
            ModelFaultException => new($"in {Subject(root)}, {error.Message}", error.InnerException),
            _ => new($"{Subject(root)} threw {error.GetType().Name}{PlaceOf(error)}: {error.Message}", error),
        };

    public static ModelFaultException Loop(ProcessModel model, Frame frame) =>
        new(
            Invariant($"time stands still, after more than {model.GetMaxEventsPerInstant():N0} steps at one instant. ")
                + $"The last was of {Subject(frame.Awaited ?? frame)}{(frame.Awaited as Wait)?.Site}. "
                + "Let its loop wait for some time, or raise SimulatorOptions.MaxEventsPerInstant"
        );

    /// <summary>Such as <c>process Visit#12</c>, and the method within it if that is another.</summary>
    static string Subject(TaskNode task)
    {
        var process = $"process {WaitTree.ProcessOf(task)}";
        return task.Caller is { Parent: not null } method ? $"{process} in {method.MethodName}" : process;
    }

    // The line is known only if the program has its symbols beside it.
    static string PlaceOf(Exception error)
    {
        var frames = new System.Diagnostics.StackTrace(error, fNeedFileInfo: true).GetFrames();
        var frame = Array.Find(frames, frame => frame.GetFileLineNumber() != 0);
        return new Site(frame?.GetFileName(), frame?.GetFileLineNumber() ?? 0).ToString();
    }
}

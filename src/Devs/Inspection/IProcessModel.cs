namespace Devs.Inspection;

/// <summary>An atomic model that runs processes, for code that shows them. Reading it changes no run.</summary>
public interface IProcessModel
{
    /// <summary>How many of its processes are alive.</summary>
    int ProcessCount { get; }

    /// <summary>
    /// Raised within a transition for each step, with the message that starts a process or the cause of an interrupt.
    /// A model with no subscriber does not describe its steps.
    /// </summary>
    event Action<ProcessStep, object?>? Stepped;

    /// <summary>A new list of the processes that are alive, the oldest first. Read it outside handlers.</summary>
    IReadOnlyList<ProcessStatus> ListProcesses();
}

/// <summary>A process that is alive.</summary>
/// <param name="Name">Its method and its number, such as <c>Visit#12</c>.</param>
/// <param name="Steps">Its claims, and then its waits, of which <c>All</c> and <c>Any</c> have several.</param>
public sealed record ProcessStatus(string Name, IReadOnlyList<ProcessStep> Steps)
{
    /// <summary>Such as <c>Visit#12 waits for 1 of Beds (Ward.cs, line 24)</c>.</summary>
    public override string ToString() =>
        Steps.Count == 0
            ? $"{Name} is not waiting"
            : $"{Name} {string.Join(" and ", Steps.Select(step => step.Text + step.Place))}";
}

/// <summary>One thing that a process does, or that happens to it.</summary>
/// <param name="Process">The name of the process, such as <c>Visit#12</c>.</param>
/// <param name="Kind">What sort of step it is.</param>
/// <param name="Text">The rest of a sentence about the process, such as <c>waits for 1 of Beds</c>.</param>
public readonly record struct ProcessStep(string Process, ProcessStepKind Kind, string Text)
{
    /// <summary>A number that the steps of one wait or claim share within their model, or 0.</summary>
    public long Wait { get; init; }

    /// <summary>The resource whose units it is about, if any.</summary>
    public string? Resource { get; init; }

    /// <summary>How many units of <see cref="Resource"/>.</summary>
    public int Units { get; init; }

    /// <summary>The name of the file in which the wait is written, if that is known.</summary>
    public string? File { get; init; }

    /// <summary>The line at which the wait is written, or 0.</summary>
    public int Line { get; init; }

    internal string Place => Line == 0 ? "" : Invariant($" ({File}, line {Line})");

    /// <summary>The step as a sentence, with its file and line.</summary>
    public override string ToString() => $"{Process} {Text}{Place}";
}

/// <summary>The sorts of <see cref="ProcessStep"/>. A step of a wait ends what its last step began.</summary>
public enum ProcessStepKind
{
    /// <summary>The process is started.</summary>
    Starts,

    /// <summary>It begins a wait that cannot be met at once. With a resource, it stands in that line.</summary>
    Waits,

    /// <summary>It is granted a claim, and goes on.</summary>
    Seizes,

    /// <summary>It is granted units for a time, and waits for that to pass.</summary>
    Uses,

    /// <summary>It gives units back.</summary>
    Releases,

    /// <summary>It loses units to a more urgent request, a breakdown or the end of a shift.</summary>
    Loses,

    /// <summary>A wait ends with no grant: it is met, cancelled or interrupted, or its patience runs out.</summary>
    Resumes,

    /// <summary>The process is sent an interrupt.</summary>
    Interrupted,

    /// <summary>The process ends.</summary>
    Ends,
}

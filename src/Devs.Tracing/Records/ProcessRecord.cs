using Devs.Inspection;

namespace Devs.Tracing;

/// <summary>A step of a process. A round's steps follow its transitions.</summary>
public sealed class ProcessRecord : TraceRecord
{
    internal ProcessRecord(TraceModel model, ProcessStep step)
    {
        Model = model;
        Step = step;
    }

    /// <summary>The model whose process it is.</summary>
    public TraceModel Model { get; }

    /// <summary>Which process did what, and where that is written.</summary>
    public ProcessStep Step { get; }

    /// <summary>The message that started the process, or the cause of the interrupt. Otherwise it is null.</summary>
    public TraceValue Value { get; internal init; }

    /// <summary>
    /// Whether the step was made before the trace began, and still holds. Such steps come before all else in their
    /// round.
    /// </summary>
    public bool IsEarlier { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Model.Path} {Step with { Text = Wording() }}";

    string Wording()
    {
        if (IsEarlier)
            return Step.Kind == ProcessStepKind.Starts ? "has already started" : $"already {Step.Text}";
        return Value.IsNull ? Step.Text : $"{Step.Text} with {Value}";
    }
}

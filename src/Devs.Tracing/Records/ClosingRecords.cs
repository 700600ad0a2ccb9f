using Devs.Inspection;

namespace Devs.Tracing;

/// <summary>
/// The run failed. The messages of the round that failed come first, and its transitions are left out.
/// </summary>
public sealed class FaultRecord : TraceRecord
{
    internal FaultRecord(string modelPath, string message)
    {
        ModelPath = modelPath;
        Message = message;
    }

    /// <summary>The path of the model at fault.</summary>
    public string ModelPath { get; }

    /// <summary>The message of the <see cref="SimulationException"/>.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => $"fault: {Message}";
}

/// <summary>
/// The trace has reached its <see cref="TraceFilter.MaxTransitions"/>, and treats this time as its
/// <see cref="TraceFilter.Until"/>.
/// </summary>
public sealed class LimitRecord : TraceRecord
{
    internal LimitRecord() { }

    /// <inheritdoc/>
    public override string ToString() => "the trace has reached its limit";
}

/// <summary>The last line of a trace that was closed. Its time is the simulator's then.</summary>
public sealed class EndRecord : TraceRecord
{
    internal EndRecord(long transitions, long ignoredMessages, double nextEventTime)
    {
        Transitions = transitions;
        IgnoredMessages = ignoredMessages;
        NextEventTime = nextEventTime;
    }

    /// <summary>The transitions of the whole run, whatever the filter kept.</summary>
    public long Transitions { get; }

    /// <summary>The ignored messages of the whole run.</summary>
    public long IgnoredMessages { get; }

    /// <summary>When the run would have gone on, or infinity if it was over.</summary>
    public double NextEventTime { get; }

    /// <summary>The run's <see cref="Simulator.Warnings"/> when the trace ended, whatever the filter kept.</summary>
    public IReadOnlyList<ModelWarning> Warnings { get; internal init; } = [];

    /// <summary>What the models had measured when the trace ended, whatever the filter kept.</summary>
    public RunResults Results { get; internal init; } = RunResults.None;

    /// <inheritdoc/>
    public override string ToString() => "end";
}

namespace Devs.Tracing;

/// <summary>The first line of a trace: the options of the run, and the model as it was when the trace began.</summary>
public sealed class TraceHeader
{
    internal TraceHeader(TraceModel root) => Root = root;

    /// <summary>The root model.</summary>
    public TraceModel Root { get; }

    /// <summary>The semantics of the run.</summary>
    public Semantics Semantics { get; internal init; }

    /// <summary>The seed of the run.</summary>
    public long Seed { get; internal init; }

    /// <summary>How many ticks make one unit of time.</summary>
    public long TicksPerUnit { get; internal init; }

    /// <summary>The unit and the dates of the run, if it had any.</summary>
    public RunCalendar? Calendar { get; internal init; }

    /// <summary>
    /// The simulation time at which the trace began, and of which <see cref="TraceModel.Start"/> speaks.
    /// </summary>
    public double Time { get; internal init; }

    /// <summary>What the trace was limited to.</summary>
    public TraceFilter Filter { get; internal init; } = TraceFilter.Everything;
}

using Devs.Reports.Diagrams;

namespace Devs.Reports.Summarising;

/// <summary>What is known of one model's run.</summary>
internal sealed class ModelSummary(TraceModel model, int number, double since)
{
    public TraceModel Model => model;

    /// <summary>Its place in the page's list of models.</summary>
    public int Number => number;

    /// <summary>Its state when the report begins, or when it was added.</summary>
    public TraceState? First { get; set; } = model.Start;

    public TraceState? State { get; set; } = model.Start;

    /// <summary>When it entered <see cref="State"/>.</summary>
    public double Since { get; set; } = since;

    /// <summary>When it entered <see cref="First"/>.</summary>
    public double FirstSince { get; set; } = since;

    public double? AddedAt { get; init; }

    public double? RemovedAt { get; set; }

    /// <summary>Its transitions before the report begins.</summary>
    public long EarlierTransitions { get; set; }

    public long Transitions { get; set; }

    /// <summary>The changes of phase that it made, if it is one of the detailed models.</summary>
    public HashSet<PhaseStep> Steps => field ??= [];

    /// <summary>The inputs on which it has accepted messages since its last transition.</summary>
    public SortedSet<string>? Inputs { get; set; }

    public double[] TimeInPhase { get; } = new double[model.Class.Phases.Count];

    /// <summary>The place of a phase in its class, or -1 for none.</summary>
    public int NumberOf(string? phase)
    {
        var place = model.Class.Phases.Count - 1;
        while (place >= 0 && model.Class.Phases[place].Name != phase)
            place--;
        return place;
    }
}

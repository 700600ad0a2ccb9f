using Devs.Reports.Structure;

namespace Devs.Reports.Summarising;

/// <summary>Phases, messages and numeric state over a whole run, in bounded memory.</summary>
internal sealed class Timelines(double origin, int maxSeries)
{
    // Most fields keep their value through most transitions, so what is plotted of each is worked out only on a change.
    readonly Dictionary<ModelSummary, Plotted?[]> plottedFields = [];

    /// <summary>Each series by its model and a key that series.js knows too.</summary>
    public Dictionary<(ModelSummary Model, string Key), Buckets> Series { get; } = [];

    /// <summary>Whether there were more series than are kept.</summary>
    public bool IsFull { get; private set; }

    /// <summary>Adds a state that a model was in from one time to another.</summary>
    public void Hold(ModelSummary model, TraceState state, double from, double to)
    {
        if (state.Phase is not null)
            Find(model, $"phase {state.Phase}", Buckets.Sum)?.Spread(from, to);

        var fields = model.Model.Class.Fields;
        if (!plottedFields.TryGetValue(model, out var plotted))
        {
            plotted = new Plotted?[fields.Count];
            plottedFields.Add(model, plotted);
        }

        for (var index = 0; index < fields.Count; index++)
        {
            if (fields[index].IsParameter)
                continue;
            if (plotted[index]?.Value != state.Fields[index])
                plotted[index] = Plot(model, $"field {fields[index].Name}", state.Fields[index]);
            plotted[index]!.Hold(from, to);
        }
    }

    /// <summary>Adds how a resource stood from one time to another.</summary>
    public void Hold(ModelSummary model, ResourceLoad resource, double from, double to)
    {
        Hold($"resource {resource.Name} held", resource.Held);
        Hold($"resource {resource.Name} waiting", resource.Waiting);

        void Hold(string key, double number)
        {
            Find(model, $"low {key}", Math.Min)?.Hold(from, to, number);
            Find(model, $"high {key}", Math.Max)?.Hold(from, to, number);
        }
    }

    public void Pass(ModelSummary model, PortVisit visit, double time)
    {
        var key = $"port {visit.Port.Name}";
        Find(model, key, Buckets.Sum)?.Add(time, 1);
        Plot(model, key, visit.Value).Hold(time, time);
    }

    Plotted Plot(ModelSummary model, string key, TraceValue value)
    {
        List<(Buckets?, double)> points = [];
        foreach (var (member, number) in value.Numbers())
        {
            points.Add((Find(model, $"low {key} {member}", Math.Min), number));
            points.Add((Find(model, $"high {key} {member}", Math.Max), number));
        }

        return new(value, points);
    }

    Buckets? Find(ModelSummary model, string key, Func<double, double, double> merge)
    {
        if (Series.TryGetValue((model, key), out var buckets))
            return buckets;

        // A lost phase would look like a gap in the timeline, so phases have more room.
        var fits = Series.Count < (key.StartsWith("phase", StringComparison.Ordinal) ? 2 * maxSeries : maxSeries);
        if (!fits)
        {
            IsFull = true;
            return null;
        }

        buckets = new(origin, merge);
        Series.Add((model, key), buckets);
        return buckets;
    }

    /// <summary>A value, with each of its numbers and the series to which that belongs.</summary>
    sealed record Plotted(TraceValue Value, List<(Buckets? Series, double Number)> Points)
    {
        public void Hold(double from, double to)
        {
            foreach (var (series, number) in Points)
                series?.Hold(from, to, number);
        }
    }
}

using System.Collections;
using System.Globalization;
using Devs.Persistence;
using Devs.Reflection;
using Devs.Tracing.Results;

namespace Devs.Workbench.Runner.Charting;

internal readonly record struct Reading(string Model, string Name, FigureKind Kind, double Value);

/// <summary>Reads what can be charted in a run: the gauges of its results, and its models' numbers and sizes.</summary>
internal sealed class Probes : StateVisitor
{
    const int MaxModels = 500;

    readonly RunView run;
    readonly List<(DevsModel Model, string Path)> models;
    readonly List<(DevsModel Model, string Path, string Name, ResultGauge Gauge)> gauges = [];
    readonly List<Reading> readings = [];
    string path = "";
    int reads;

    public Probes(RunView run, int maxGauges)
        : base(ReflectionCodecs.Create(), VisitPurpose.Show)
    {
        this.run = run;
        var atomic = run.Root.Inspect().AndDescendants().Where(model => model is AtomicModel and not IHasResults);
        models = [.. atomic.Take(MaxModels).Select(model => (model, model.ModelPath))];
        models.ForEach(entry => Codecs.Include(entry.Model));
        foreach (var source in new ResultFinder().FindIn(run.Root).TakeWhile(_ => gauges.Count < maxGauges))
        {
            foreach (var gauge in source.Read().Gauges)
                gauges.Add((source.Model, source.Model.ModelPath, NameOf(source.Member, gauge), gauge));
        }
    }

    /// <summary>Whether to look anew, which finds the models that have been added.</summary>
    public bool IsStale => reads >= 32 && RunAccess.Of(run.Simulator).IsEdited;

    /// <summary>NaN if it has no value. Its code may throw, and being watched must not make a run fail.</summary>
    public static double ValueOf(ResultGauge gauge)
    {
        try
        {
            return gauge.Count?.Invoke() == 0 ? double.NaN : gauge.Read();
        }
        catch (Exception)
        {
            return double.NaN;
        }
    }

    public List<Reading> Read()
    {
        reads++;
        readings.Clear();
        foreach (var (model, modelPath, name, gauge) in gauges)
        {
            if (run.Contains(model))
                readings.Add(new(modelPath, name, gauge.Kind, ValueOf(gauge)));
        }

        foreach (var (model, modelPath) in models)
        {
            path = modelPath;
            if (run.Contains(model))
                ReadFields(model);
        }

        return readings;
    }

    protected override void VisitMember<T>(string name, ref T value, StateTraits traits)
    {
        if ((traits & (StateTraits.Parameter | StateTraits.Setting | StateTraits.ReadOnlyContent)) != 0)
            return;

        double? number = value switch
        {
            int or long or double or float or decimal or short or byte or uint or ulong or bool => Convert.ToDouble(
                value,
                CultureInfo.InvariantCulture
            ),
            _ => null,
        };
        if (number is not null)
            readings.Add(new(path, name, FigureKind.Number, number.Value));
        else if (value is ICollection collection and not Array)
            readings.Add(new(path, $"{name}.Count", FigureKind.Number, collection.Count));
    }

    // A gauge that counts observations reads their mean.
    static string NameOf(string? member, ResultGauge gauge)
    {
        var name = member is null ? gauge.Name : $"{member} {gauge.Name}";
        return gauge.Count is null ? name : $"{name}, mean so far";
    }

    void ReadFields(DevsModel model)
    {
        try
        {
            Codecs.Visit(model, this);
        }
        catch (Exception)
        {
            // A property that the model shows has thrown, so the chart gets a gap.
        }
    }
}

using Devs.Inspection;
using Devs.Tracing.Describing;

namespace Devs.Tracing.Recording;

/// <summary>Keeps the steps that the processes of the traced models make in a round.</summary>
internal sealed class ProcessLog(ValueCapture values)
{
    // A model is watched from its first round that the trace keeps, so that earlier rounds cost it nothing.
    readonly List<TracedModel> unwatched = [];
    readonly Dictionary<TracedModel, Action<ProcessStep, object?>> watched = [];
    readonly List<ProcessRecord> earlier = [];
    readonly List<ProcessRecord> steps = [];

    public void Start(TracedModel model)
    {
        if (model is { Model: IProcessModel, Description.IsTraced: true })
            unwatched.Add(model);
    }

    public void Stop(TracedModel model)
    {
        if (model.Model is not IProcessModel processes)
            return;

        if (watched.Remove(model, out var watcher))
            processes.Stepped -= watcher;
        else
            unwatched.Remove(model);
    }

    public void StopAll()
    {
        unwatched.Clear();
        foreach (var model in watched.Keys.ToList())
            Stop(model);
    }

    /// <summary>Notes where the processes of each new model stand, and watches them from now on.</summary>
    public void WatchNewModels()
    {
        if (unwatched.Count == 0)
            return;

        foreach (var model in unwatched.OrderBy(model => model.Description.Id))
            Watch(model);
        unwatched.Clear();
    }

    /// <summary>Where the processes stood when their model was first watched.</summary>
    public ProcessRecord[] TakeEarlier() => Take(earlier);

    /// <summary>The steps of the round, model by model.</summary>
    public ProcessRecord[] TakeSteps() => Take(steps);

    static ProcessRecord[] Take(List<ProcessRecord> records)
    {
        if (records.Count == 0)
            return [];

        ProcessRecord[] taken = [.. records.OrderBy(record => record.Model.Id)];
        records.Clear();
        return taken;
    }

    void Watch(TracedModel model)
    {
        var processes = (IProcessModel)model.Model;
        var description = model.Description;
        foreach (var process in processes.ListProcesses())
        {
            // One that waits for nothing was started as its model was initialized, and is about to run.
            var start = new ProcessStep(process.Name, ProcessStepKind.Starts, "starts");
            earlier.Add(new(description, start) { IsEarlier = process.Steps.Count != 0 });
            earlier.AddRange(process.Steps.Select(step => new ProcessRecord(description, step) { IsEarlier = true }));
        }

        watched[model] = (step, value) => steps.Add(new(description, step) { Value = values.Capture(value) });
        processes.Stepped += watched[model];
    }
}

namespace Devs.Reports.Summarising;

/// <summary>A model's state just after a time, and when its phase is then due to expire.</summary>
internal readonly record struct LaterState(ModelSummary Model, double Time, TraceState State, double Deadline)
{
    public static IEnumerable<LaterState> Of(IEnumerable<ModelSummary> models, double time) =>
        from model in models
        where model.State is not null
        select new LaterState(model, time, model.State!.Value, model.Since + model.State!.Value.Sigma);
}

/// <summary>The states of some models at evenly chosen instants past the listed events, in bounded memory.</summary>
internal sealed class LaterStates
{
    const int MaxInstants = 128;

    long instants;
    long stride = 1;

    public List<LaterState[]> Kept { get; private set; } = [];

    /// <summary>Takes the end of an instant.</summary>
    public void Pass(IEnumerable<ModelSummary> models, double time)
    {
        if (instants++ % stride != 0)
            return;

        Kept.Add([.. LaterState.Of(models, time)]);
        if (Kept.Count <= MaxInstants)
            return;
        Kept = [.. Kept.Where((_, place) => place % 2 == 0)];
        stride *= 2;
    }
}

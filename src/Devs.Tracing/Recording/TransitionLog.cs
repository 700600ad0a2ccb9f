using Devs.Inspection;
using Devs.Tracing.Describing;
using Devs.Tracing.Values;

namespace Devs.Tracing.Recording;

/// <summary>Keeps the states of a round's models until their transitions are over.</summary>
internal sealed class TransitionLog(RunView run, StateReader states)
{
    // Its entries beyond the count are kept for their snapshots, which later rounds refill.
    readonly List<Entry> entries = [];
    int count;

    public int Count => count;

    public void Clear() => count = 0;

    /// <summary>
    /// Reads the state before a transition. It is mostly the state after the last one, but not always: an output
    /// handler, another model that shares an object, or the caller between runs may have changed it.
    /// </summary>
    public void Begin(TracedModel model, TransitionInfo transition)
    {
        if (count == entries.Count)
            entries.Add(new());

        var entry = entries[count++];
        entry.Model = model;
        entry.Kind = KindOf(transition);
        entry.Elapsed = run.Scale.ToTime(run.Tick - model.LastTransition);
        states.ReadAgain(model, model.LastTransition, model.SpareSnapshot);
        entry.WasChanged = !model.SpareSnapshot.IsSameAs(model.LastSnapshot!);
        if (entry.WasChanged)
            entry.Before.CopyFrom(model.SpareSnapshot);
    }

    /// <summary>Reads the state after one of the round's transitions, and writes the transition.</summary>
    /// <returns>Its model.</returns>
    public TracedModel WriteTo(ITraceSink sink, Moment moment, int index)
    {
        var entry = entries[index];
        var model = entry.Model;
        var last = model.LastSnapshot!;
        var after = model.SpareSnapshot;
        states.ReadAgain(model, run.Tick, after);
        sink.WriteTransition(
            moment,
            new(model, entry.Kind, entry.Elapsed, entry.WasChanged ? entry.Before : last, after)
        );
        model.LastSnapshot = after;
        model.SpareSnapshot = last;
        return model;
    }

    static TransitionKind KindOf(TransitionInfo transition) =>
        transition switch
        {
            { Expires: true, HasInput: true } => TransitionKind.Confluent,
            { Expires: true } => TransitionKind.Internal,
            { HasInput: true } => TransitionKind.External,
            _ => TransitionKind.Post,
        };

    sealed class Entry
    {
        public TracedModel Model { get; set; } = null!;

        public TransitionKind Kind { get; set; }

        public double Elapsed { get; set; }

        /// <summary>
        /// Whether the state before differs from the last one. Only then is it in <see cref="Before"/>.
        /// </summary>
        public bool WasChanged { get; set; }

        public StateSnapshot Before { get; } = new();
    }
}

using System.Runtime.CompilerServices;
using Devs.Inspection;
using Devs.Persistence;
using Devs.Time;
using Devs.Tracing.Describing;

namespace Devs.Tracing.Values;

/// <summary>Copies the state of an atomic model into a snapshot.</summary>
internal sealed class StateReader(ValueTokenizer values) : StateVisitor(values.Codecs, VisitPurpose.Show)
{
    TokenList fields = null!;
    int fieldsLeft;
    StateTraits skipped;

    /// <summary>Reads the first state, with its settings. σ counts from now.</summary>
    public void ReadFirst(AtomicModel model, TraceClass modelClass, StateSnapshot target)
    {
        skipped = StateTraits.None;
        Read(model, codec: null, modelClass, model.CurrentTick(), target);
    }

    /// <summary>Reads what can have changed since the first state. σ counts from a tick.</summary>
    public void ReadAgain(TracedModel traced, ulong since, StateSnapshot target)
    {
        skipped = StateTraits.Parameter | StateTraits.Setting;
        Read((AtomicModel)traced.Model, traced.Codec, traced.Description.Class, since, target);
    }

    protected override void VisitMember<T>(string name, ref T value, StateTraits traits) => Take(value, traits);

    protected override bool TryReadInteger(string name, long value, StateTraits traits)
    {
        Take(value, traits);
        return true;
    }

    protected override bool TryReadReal(string name, double value, StateTraits traits)
    {
        Take(value, traits);
        return true;
    }

    protected override bool TryReadReference(string name, object? value, StateTraits traits)
    {
        Take(value, traits);
        return true;
    }

    protected override void VisitOpaqueMember(string name)
    {
        if (fieldsLeft == 0)
            return;

        ValueTokenizer.AppendOpaque(fields);
        fieldsLeft--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Take<T>(in T value, StateTraits traits)
    {
        if (fieldsLeft == 0)
            return;

        if ((traits & skipped) == 0)
            values.Append(fields, value);
        else
            fields.Add(name: null, TokenKind.Unchanged);
        fieldsLeft--;
    }

    void Read(AtomicModel model, ObjectCodec? codec, TraceClass modelClass, ulong since, StateSnapshot target)
    {
        var view = model.Inspect();
        target.Phase = view.Phase;
        target.Sigma =
            view.Deadline == Ticks.Never ? double.PositiveInfinity : model.GetTimeScale().ToTime(view.Deadline - since);

        fields = target.Fields;
        fields.Clear();
        fieldsLeft = modelClass.Fields.Count;
        try
        {
            if (codec is not null)
                codec.Visit(model, this);
            else
                Codecs.Visit(model, this);
        }
        catch (Exception fault)
        {
            // A property that the model shows may throw, and being watched must not make a run fail.
            values.Append(fields, $"(threw {fault.GetType().Name})");
            fieldsLeft--;
        }

        for (; fieldsLeft > 0; fieldsLeft--)
            ValueTokenizer.AppendOpaque(fields);
    }
}

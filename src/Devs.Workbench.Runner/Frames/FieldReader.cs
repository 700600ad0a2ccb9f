using Devs.Persistence;
using Devs.Reflection;
using Devs.Workbench.Runner.Debugging;

namespace Devs.Workbench.Runner.Frames;

internal sealed record ShownField(string Name, Type Type, TraceValue Value, bool IsParameter, bool CanSet);

/// <summary>Reads the fields of models as a trace shows them, and tells which can be set.</summary>
internal sealed class FieldReader() : StateVisitor(ReflectionCodecs.Create(), VisitPurpose.Show)
{
    const StateTraits Settings = StateTraits.Parameter | StateTraits.Setting | StateTraits.ReadOnlyContent;
    const StateTraits Wiring = StateTraits.Component | StateTraits.Event;

    readonly ValueCapture values = new();
    readonly HashSet<string> assignable = [];
    List<ShownField> fields = [];

    public List<ShownField> Read(DevsModel model)
    {
        fields = [];
        assignable.Clear();
        Codecs.Include(model);
        values.Include(model);
        try
        {
            if (StateEditor.IsEditable(model))
                Codecs.Visit(model, new AssignableFinder(Codecs, assignable));
            Codecs.Visit(model, this);
        }
        catch (Exception fault)
        {
            // A property that the model shows may throw, and being watched must not make a run fail.
            fields.Add(new("…", typeof(string), values.Capture($"(threw {fault.GetType().Name})"), false, false));
        }

        return fields;
    }

    protected override void VisitMember<T>(string name, ref T value, StateTraits traits)
    {
        if ((traits & Wiring) == 0)
            fields.Add(
                new(name, typeof(T), values.Capture(value), (traits & Settings) != 0, assignable.Contains(name))
            );
    }

    /// <summary>Only what is stored can be set, and a checkpoint would lose a changed setting.</summary>
    sealed class AssignableFinder(StateCodecs codecs, HashSet<string> names) : StateVisitor(codecs, VisitPurpose.Read)
    {
        protected override void VisitMember<T>(string name, ref T value, StateTraits traits)
        {
            if ((traits & (Settings | Wiring | StateTraits.ReadOnly | StateTraits.Hidden)) == 0)
                names.Add(name);
        }
    }
}

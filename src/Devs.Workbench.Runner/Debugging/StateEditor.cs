using System.Text.Json;
using Devs.CdPlusPlus;
using Devs.Code;
using Devs.Hosting.Events;
using Devs.Persistence;
using Devs.Reflection;
using Devs.Time;
using Devs.Workbench.Runner.Frames;
using Devs.Workbench.Runner.Loading;

namespace Devs.Workbench.Runner.Debugging;

/// <summary>Changes a field, the phase or the remaining time of a model that rests.</summary>
internal static class StateEditor
{
    const string PhaseField = "@phase";
    const string RemainingField = "@remaining";

    /// <summary>A stock model's fields depend on one another, so that changing one would falsify its results.</summary>
    public static bool IsEditable(DevsModel model)
    {
        var assembly = model.GetType().Assembly;
        var isOurs = assembly == Assemblies.Core || Assemblies.IsPackage(assembly);
        return model is not ICellSpace && (!isOurs || assembly == typeof(CdppModel).Assembly);
    }

    /// <summary>Processes have timers of their own, from which the model's deadline follows.</summary>
    public static bool HasOwnSchedule(DevsModel model) =>
        IsEditable(model) && model is AtomicModel and not IProcessModel;

    public static void Set(Simulator simulator, string path, string field, JsonElement value)
    {
        var run = simulator.Inspect();
        var match = run.Root.Inspect().CreateResolver().Resolve(path, node => node is DevsModel);
        var model = match.Node as DevsModel ?? throw new FormatException(match.Problem);
        if (!IsEditable(model))
            throw new FormatException(
                $"{model.ModelPath} is a stock model, cell space or population, so only its messages may change it"
            );

        var access = RunAccess.Of(simulator);
        if (field is PhaseField or RemainingField)
            SetSchedule(run, model, field, value);
        else
            SetField(model, field, value);
        access.Restart([.. access.Injections]);
    }

    static void SetField(DevsModel model, string name, JsonElement value)
    {
        var fields = new FieldReader().Read(model);
        if (fields.Find(field => field.Name == name) is not { } found)
        {
            var known = fields is [] ? "none" : NameList.Of(fields.Select(field => field.Name));
            throw new FormatException($"{model.ModelPath} has no field {Quoted.Of(name)}; it has {known}");
        }

        if (!found.CanSet)
            throw new FormatException(
                $"{model.ModelPath}.{name} cannot be set, since it is a setting, readonly or computed"
            );

        var codecs = ReflectionCodecs.Create().Include(model);
        try
        {
            codecs.Visit(model, new Assigner(codecs, name, new PayloadReader(codecs).Read(found.Type, value)));
        }
        catch (Exception wrong)
        {
            throw new FormatException(
                $"{model.ModelPath}.{name} takes {TypeNames.Of(found.Type)}: {wrong.Message}",
                wrong
            );
        }
    }

    static void SetSchedule(RunView run, DevsModel model, string field, JsonElement value)
    {
        if (!HasOwnSchedule(model))
            throw new FormatException($"The schedule of {model.ModelPath} follows from what is in it");

        var view = model.Inspect();
        var phases = view.Description.Phases;
        var name = field == PhaseField ? JsonText.CellOf(value) : view.Phase ?? "";
        var phase = phases.FirstOrDefault(known => known.Name == name);
        if (field == PhaseField && phase is null)
        {
            var known = phases is [] ? "none" : NameList.Of(phases.Select(other => other.Name));
            throw new FormatException($"{model.ModelPath} has no phase {Quoted.Of(name)}; it has {known}");
        }

        var deadline = field == PhaseField ? DeadlineOnEntry(run, model, phase!) : DeadlineOf(run, value);
        if (deadline != Ticks.Never && phase?.Duration == PhaseDuration.Passive)
            throw new FormatException($"{model.ModelPath} is in the passive phase {name}, which never ends by itself");

        var atomic = (AtomicModel)model;
        var entered = field == PhaseField ? run.Tick : view.LastTransition;
        RunAccess.TrySetSchedule(
            atomic,
            name,
            deadline,
            entered,
            RunAccess.StreamOf(atomic),
            [.. RunAccess.PostsOf(atomic)]
        );
    }

    /// <summary>A phase whose lifetime only code can tell keeps the model's deadline.</summary>
    static ulong DeadlineOnEntry(RunView run, DevsModel model, DeclaredPhase phase)
    {
        var lifetime = phase.Duration switch
        {
            PhaseDuration.Passive => double.PositiveInfinity,
            PhaseDuration.Constant => phase.Constant,
            PhaseDuration.Member => new FieldReader()
                .Read(model)
                .Find(field => field.Name == phase.Member)
                ?.Value.Number,
            _ => null,
        };
        return lifetime is >= 0 ? After(run, lifetime.Value) : model.Inspect().Deadline;
    }

    static ulong DeadlineOf(RunView run, JsonElement value)
    {
        var text = JsonText.CellOf(value);
        if (text is "" or "Inf")
            return Ticks.Never;

        var remaining = (double)new PayloadReader(new()).Read(typeof(double), value)!;
        return remaining >= 0
            ? After(run, remaining)
            : throw new FormatException("The remaining time must be 0 or more");
    }

    static ulong After(RunView run, double duration) =>
        double.IsInfinity(duration)
            ? Ticks.Never
            : Math.Min(run.Tick + Math.Min(run.Scale.Nearest(duration), Ticks.Beyond), Ticks.Beyond);

    sealed class Assigner(StateCodecs codecs, string wanted, object? given) : StateVisitor(codecs, VisitPurpose.Restore)
    {
        public override bool TryRestore<T>(string name, out T value)
        {
            value = name == wanted ? (T)given! : default!;
            return name == wanted;
        }

        protected override void VisitMember<T>(string name, ref T value, StateTraits traits)
        {
            if (name == wanted && !traits.HasFlag(StateTraits.Hidden))
                value = (T)given!;
        }
    }
}

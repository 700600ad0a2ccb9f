using System.Reflection;
using System.Runtime.CompilerServices;
using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Restoring;

// Methods in mid-wait, with their variables, their loops and the exceptions that they are handling.
internal sealed partial class ValueRestorer
{
    // Filling a collection counts as a change, so each gets back the count that its enumerators were given.
    readonly Dictionary<object, int> enumeratedVersions = new(ReferenceEqualityComparer.Instance);

    /// <summary>What a state machine that was stored as null is in this build. Null for any other type.</summary>
    static object? ClearedMachine(Type declared)
    {
        if (!ReflectionCodecs.IsAvailable)
            return null;
        var isStruct = declared.IsValueType && declared.IsAssignableTo(typeof(IAsyncStateMachine));
        return isStruct ? RuntimeHelpers.GetUninitializedObject(declared) : null;
    }

    /// <summary>Null if the node is of another kind.</summary>
    object? RestoreSuspended(SavedNode node, Type? type, Type declared, Place place)
    {
        if (node is not SavedObject saved)
            return null;
        if (!ReflectionCodecs.IsAvailable)
            return null;

        if (saved.TypeName is ['{', ..] && (type is null || session.NameOf(type) != saved.TypeName))
            throw Changed(MachineName.Of(saved.TypeName)!, place);
        if (type is null || Suspended.Of(type) is not { } layout || !session.Allows(declared, type))
            return null;

        var instance =
            Pairing.TryGet(saved, out var pair) && pair.Role != Role.Foreign ? pair.Instance : layout.Create();
        if (!saved.IsInline || saved.IsBoxed)
            restored[saved] = instance;
        if (type.IsValueType)
            RestoreFields(saved, instance, layout, place);
        else
            RestoreFieldsLater(saved, instance, layout, place);
        return instance;
    }

    void ResetEnumeratedVersions()
    {
        if (!ReflectionCodecs.IsAvailable)
            return;

        foreach (var (collection, version) in enumeratedVersions)
        {
            // The collection of a static has not been filled, and is never written.
            var field = Suspended.VersionOf(collection);
            if ((int)field.GetValue(collection)! != version)
                field.SetValue(collection, version);
        }
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    CheckpointException Changed(MachineName machine, Place place) =>
        new Place(place.Model, Member: "").Differs(
            $"was in the middle of {machine.Owner}.{machine.Method}, {StateMachines.HowChanged(machine, session.Codecs)}"
        );

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    void RestoreFieldsLater(SavedObject saved, object instance, Suspended layout, Place place) =>
        contents.Enqueue(() => RestoreFields(saved, instance, layout, place));

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    void RestoreFields(SavedObject saved, object instance, Suspended layout, Place place)
    {
        var members = new MemberFinder(saved);
        var isOutdated = false;
        foreach (var field in layout.Fields)
        {
            if (!members.TryTake(field.Name, out var member))
                throw OtherFields();
            if (field == layout.Version)
                isOutdated = member is true;
            else
                field.SetValue(instance, RestoreField(member, field, layout, layout.PlaceOf(field, place)));
        }
        if (!members.IsComplete)
            throw OtherFields();

        if (layout.Version is not null && layout.CollectionOf(instance) is { } collection)
        {
            enumeratedVersions.TryAdd(collection, (int)Suspended.VersionOf(collection).GetValue(collection)!);
            layout.Version.SetValue(instance, enumeratedVersions[collection] - (isOutdated ? 1 : 0));
        }

        CheckpointException OtherFields() =>
            MachineName.Of(saved.TypeName) is { } machine
                ? Changed(machine, place)
                : place.Differs($"held a {TypeNames.Of(instance.GetType())}, which has other fields here");
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    object? RestoreField(object? saved, FieldInfo field, Suspended layout, Place place)
    {
        if (layout.IsInlineArray(field))
        {
            var items = Restore(saved, InlineArrays.ArrayTypeOf(field.FieldType), present: null, Role.State, place);
            return InlineArrays.FromArray(field.FieldType, items!);
        }

        if (saved is not SavedCollection scopes || !layout.IsScope(field))
            return Restore(saved, field.FieldType, present: null, Role.State, place);

        var matches = ScopeMatch.Of(scopes.Items.Cast<SavedObject>(), field.FieldType, layout.Body!);
        return RestoreClosure(matches, present: null, place);
    }
}

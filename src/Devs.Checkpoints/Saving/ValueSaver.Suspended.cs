using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Saving;

// Methods in mid-wait, with their variables, their loops and the exceptions that they are handling.
internal sealed partial class ValueSaver
{
    /// <summary>Why a value that belongs to code under way cannot be stored. Null for any other value.</summary>
    static string? WhyNotSuspendable(object value, Role role)
    {
        if (role != Role.State)
            return null;
        if (value is Exception)
            return "and only exceptions of your own classes can be stored; "
                + "keep what you need of it, and leave its catch or finally block before you wait";
        if (ReflectionCodecs.IsAvailable)
            return value is IEnumerator
                ? "whose place in its loop cannot be stored; loop over a list or an array"
                : null;

        var holdsMachine = value.GetType().GenericTypeArguments.Any(typeof(IAsyncStateMachine).IsAssignableFrom);
        return holdsMachine
            ? "which is a process in mid-wait. Only reflection can read one, and a trimmed or Native AOT program has none"
            : null;
    }

    /// <returns>False if the value is of another kind.</returns>
    bool TrySaveSuspended(object value, Type declared, Place place, out SavedNode? node)
    {
        node = null;
        if (!ReflectionCodecs.IsAvailable)
            return false;

        var type = value.GetType();
        if (Suspended.Of(type) is not { } layout || WhyNotNameable(type, declared) is not null)
            return false;

        // A machine that has been cleared is stored as null, so that its method is free to change.
        if (value is IAsyncStateMachine && type.IsValueType && value.Equals(layout.Create()))
            return true;

        var saved = new SavedObject(session.NameOf(type))
        {
            IsOfDeclaredType = type == declared,
            IsInline = type.IsValueType,
            IsBoxed = type.IsValueType && !declared.IsValueType,
            IsState = true,
        };
        node = saved;
        if (!saved.IsInline || saved.IsBoxed)
            nodes[value] = saved;
        if (saved.IsInline)
            SaveFields(saved, value, layout, place);
        else
            SaveFieldsLater(saved, value, layout, place);
        return true;
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    void SaveFieldsLater(SavedObject saved, object instance, Suspended layout, Place place) =>
        contents.Enqueue(() => SaveFields(saved, instance, layout, place));

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    void SaveFields(SavedObject saved, object instance, Suspended layout, Place place)
    {
        saved.Members.Capacity = layout.Fields.Length;
        foreach (var field in layout.Fields)
            saved.Members.Add(new(field.Name, SaveField(instance, field, layout, layout.PlaceOf(field, place))));
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    object? SaveField(object instance, FieldInfo field, Suspended layout, Place place)
    {
        if (field == layout.Version)
            return layout.IsOutdated(instance);

        var value = field.GetValue(instance);
        if (layout.IsInlineArray(field))
            return Save(InlineArrays.ToArray(value!), InlineArrays.ArrayTypeOf(field.FieldType), Role.State, place);
        if (value is null || !layout.IsScope(field))
            return Save(value, field.FieldType, Role.State, place);
        return new SavedCollection(typeName: "")
        {
            IsInline = true,
            Items = [.. SaveScopes(value, layout.Body!, Role.State, place)],
        };
    }
}

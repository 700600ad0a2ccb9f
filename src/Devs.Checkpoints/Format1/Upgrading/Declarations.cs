using System.Reflection;
using Devs.Checkpoints.Format1.Reading;
using Devs.Checkpoints.Format1.Release;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Upgrading;

/// <summary>What the source of today's program says about a field that format 1 stored.</summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class Declarations
{
    /// <summary>What carries the attributes of a field: its automatic property, or itself.</summary>
    public static MemberInfo Of(FieldInfo field) =>
        Array.Find(field.DeclaringType!.GetProperties(Instructions.Declared), property =>
            field.Name == $"<{property.Name}>k__BackingField"
        ) ?? (MemberInfo)field;

    /// <summary>The name under which it is saved today, or null if it no longer is.</summary>
    public static string? SavedNameOf(FieldInfo field)
    {
        var declaration = Of(field);
        if (declaration.IsDefined(typeof(TransientAttribute)))
            return null;
        if (Lowered.DefinitionOf(field.DeclaringType!) == typeof(KeyValuePair<,>))
            return field.Name == "key" ? "Key" : "Value";
        return declaration.GetCustomAttribute<StateAttribute>()?.Name ?? ReflectionCodecs.SourceNameOf(field);
    }

    public static bool IsEvent(FieldInfo field) =>
        field.DeclaringType!.GetEvent(field.Name, Instructions.Declared) is not null;

    /// <summary>The field of a user's model that has this name in the source, or null.</summary>
    public static FieldInfo? FieldOf(Type model, string name) =>
        StoredLayout
            .AndBases(model)
            .Where(level => !ReleasedTypes.IsOurs(level))
            .SelectMany(StoredLayout.OwnFieldsOf)
            .FirstOrDefault(field => ReflectionCodecs.SourceNameOf(field) == name);
}

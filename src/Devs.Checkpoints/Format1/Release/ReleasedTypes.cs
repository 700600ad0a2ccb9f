using System.Reflection;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Release;

/// <summary>Finds the stand-ins in <see cref="Layouts"/>, and names the types that they stand for.</summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class ReleasedTypes
{
    static readonly Dictionary<Type, string> Names = typeof(Layouts)
        .GetNestedTypes()
        .ToDictionary(type => type, type => type.GetCustomAttribute<ReleasedAttribute>()!.Name);

    static readonly Dictionary<string, Type> StandIns = Names.ToDictionary(pair => pair.Value, pair => pair.Key);

    public static bool IsOurs(string? assembly) => assembly is "Devs" or "Devs.Library" or "Devs.CdPlusPlus";

    /// <summary>
    /// Whether a type is a stand-in or one of ours. The compiler's lists for collection expressions are not.
    /// </summary>
    public static bool IsOurs(Type type) =>
        Names.ContainsKey(Lowered.DefinitionOf(type))
        || (IsOurs(type.Assembly.GetName().Name) && !type.Name.StartsWith("<>z__", StringComparison.Ordinal));

    public static Type? StandInFor(string definitionName) => StandIns.GetValueOrDefault(definitionName);

    public static Type? StandInFor(Type type)
    {
        var standIn = StandInFor(DefinitionNameOf(type));
        return standIn is { IsGenericType: true } ? standIn.MakeGenericType(type.GenericTypeArguments) : standIn;
    }

    /// <summary>The full name without type arguments.</summary>
    public static string DefinitionNameOf(Type type)
    {
        var definition = Lowered.DefinitionOf(type);
        return Names.GetValueOrDefault(definition) ?? definition.FullName!;
    }

    /// <summary>What <see cref="StateCodecs.NameOf"/> gives, with released names in the place of stand-ins.</summary>
    public static string NameOf(Type type) =>
        type.IsArray
            ? $"{NameOf(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]"
            : DefinitionNameOf(type) + ArgumentsOf(type);

    /// <summary>A type as the first release wrote it in a list of fields.</summary>
    public static string ShortNameOf(Type type)
    {
        if (type.IsPrimitive || type == typeof(decimal) || type == typeof(string) || type == typeof(object))
            return TypeNames.Of(type);
        if (type.IsArray)
            return $"{ShortNameOf(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";

        var ownName = DefinitionNameOf(type).Split('.', '+')[^1];
        if (ownName.Split('`') is not [var name, _])
            return ownName;

        var arguments = string.Join(", ", type.GenericTypeArguments.Select(ShortNameOf));
        return name switch
        {
            nameof(Nullable) => $"{arguments}?",
            nameof(ValueTuple) => $"({arguments})",
            _ => $"{name}<{arguments}>",
        };
    }

    /// <summary>The end of a generic type's name, such as <c>[System.Int32]</c>.</summary>
    public static string ArgumentsOf(Type type) =>
        type.IsConstructedGenericType ? $"[{string.Join(',', type.GenericTypeArguments.Select(NameOf))}]" : "";
}

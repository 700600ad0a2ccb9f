using System.Runtime.CompilerServices;

namespace Devs.Experiments.Checkpoints.Values;

/// <summary>Stores a class or struct field by field. No constructor runs when it is read.</summary>
internal sealed class FieldCodec : Codec
{
    const BindingFlags Own = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    readonly Type type;
    readonly FieldInfo[] fields;
    readonly string[] members;
    readonly string layout;

    // An instance that its class keeps in a static readonly field is compared by identity, so it must come back as itself.
    readonly FieldInfo[] constants;

    public FieldCodec(Type type)
    {
        (this.type, fields) = (type, [.. FieldsOf(type)]);
        members = Array.ConvertAll(fields, field => $"{TypeNames.Of(type)}.{field.Name.TrimStart('<').Split('>')[0]}");
        layout = string.Join(", ", fields.Select(field => $"{TypeNames.Of(field.FieldType)} {field.Name}"));
        constants = type.IsValueType ? [] : [.. AndBases(type).SelectMany(part => part.GetFields(Own | BindingFlags.Static)).Where(field => field.IsInitOnly && field.FieldType.IsAssignableFrom(type))];
    }

    public static IEnumerable<Type> AndBases(Type? type) => type is null ? [] : AndBases(type.BaseType).Prepend(type);

    public static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        AndBases(type).SelectMany(part => part.GetFields(Own | BindingFlags.Instance).OrderBy(field => field.Name, StringComparer.Ordinal));

    public override bool WriteShell(ValueWriter writer, object value)
    {
        var constant = Array.Find(constants, field => field.GetValue(null) == value);
        writer.Name(constant is null ? layout : $"={constant.Name}");
        return constant is null;
    }

    public override object ReadShell(ValueReader reader, out bool hasContent)
    {
        var saved = reader.Name();
        hasContent = saved == layout;
        return hasContent ? RuntimeHelpers.GetUninitializedObject(type)
            : Array.Find(constants, field => saved == $"={field.Name}")?.GetValue(null) ?? throw CheckpointException.Mismatch($"{TypeNames.Of(type)} had the fields ({saved}), and now has ({layout})");
    }

    public override void WriteContent(ValueWriter writer, object value)
    {
        for (var index = 0; index < fields.Length; index++)
        {
            writer.Member = members[index];
            writer.Value(fields[index].FieldType, fields[index].GetValue(value));
        }
    }

    public override void ReadContent(ValueReader reader, object value)
    {
        foreach (var field in fields)
            field.SetValue(value, reader.Value(field.FieldType));
    }
}

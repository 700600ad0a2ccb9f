using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Devs.Checkpoints.Format1.Release;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Reading;

/// <summary>A stored field.</summary>
/// <param name="Name">Its name in the source.</param>
/// <param name="Type">Its declared type.</param>
/// <param name="Level">The class of the inheritance chain that declares it.</param>
/// <param name="Info">Today's field. Null in a type of ours, whose layout is frozen.</param>
internal sealed record StoredField(string Name, Type Type, Type Level, FieldInfo? Info);

/// <summary>
/// The fields of a class or struct in the order of format 1: a derived class's first, and then by name.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal sealed partial class StoredLayout
{
    static readonly ConditionalWeakTable<Type, StoredLayout> Known = [];

    readonly string[] entries;

    StoredLayout(Type type)
    {
        Fields = [.. AndBases(type).SelectMany(FrozenOrOwnFieldsOf)];
        entries = Array.ConvertAll(Fields, field =>
            field.Info is null ? field.Name : $"{ReleasedTypes.ShortNameOf(field.Type)} {field.Info.Name}"
        );
        IsMutable = Array.Exists(Fields, field =>
            field.Info is null
                ? ReleasedTypes.StandInFor(field.Level)!.GetCustomAttribute<ReleasedAttribute>()!.IsMutable
                : !field.Info.IsInitOnly
        );
    }

    public StoredField[] Fields { get; }

    public bool IsMutable { get; }

    public static StoredLayout Of(Type type) => Known.GetValue(type, static key => new(key));

    public static IEnumerable<Type> AndBases(Type type)
    {
        for (var level = type; level is not null; level = level.BaseType)
            yield return level;
    }

    public static IEnumerable<FieldInfo> OwnFieldsOf(Type level) =>
        level
            .GetFields(Instructions.Declared & ~BindingFlags.Static)
            .OrderBy(field => field.Name, StringComparer.Ordinal);

    /// <summary>
    /// Whether a file's list of fields is this one. Those of our own types are compared by name alone.
    /// </summary>
    public bool Matches(string stored)
    {
        var storedEntries = Entry().Matches(stored);
        return storedEntries.Count == Fields.Length
            && storedEntries
                .Index()
                .All(entry =>
                    Fields[entry.Index].Info is null
                        ? entry.Item.Groups["name"].Value.TrimStart('<').Split('>')[0] == entries[entry.Index]
                        : CompilerNames.WithoutOrdinals(entry.Item.Groups["entry"].Value)
                            == CompilerNames.WithoutOrdinals(entries[entry.Index])
                );
    }

    public override string ToString() => string.Join(", ", entries);

    static IEnumerable<StoredField> FrozenOrOwnFieldsOf(Type level)
    {
        if (!ReleasedTypes.IsOurs(level))
            return OwnFieldsOf(level)
                .Select(field => new StoredField(ReflectionCodecs.SourceNameOf(field), field.FieldType, level, field));

        var standIn = ReleasedTypes.StandInFor(level) ?? throw StoredTypes.NotAllowed(level);
        return standIn
            .GetConstructors()[0]
            .GetParameters()
            .Select(parameter => new StoredField(parameter.Name!, parameter.ParameterType, level, Info: null));
    }

    // A type's name has a space only after a comma, so a field's name is a word after any other space.
    [GeneratedRegex("(?<entry>.*?[^,] (?<name>[^ ]+?))(, |$)", RegexOptions.NonBacktracking)]
    private static partial Regex Entry();
}

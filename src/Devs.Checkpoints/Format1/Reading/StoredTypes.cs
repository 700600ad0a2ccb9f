using System.Reflection;
using System.Reflection.Metadata;
using Devs.Checkpoints.Format1.Release;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Reading;

/// <summary>
/// Finds the types that a file names, among the assemblies that are loaded or that simulation code refers to.
/// </summary>
/// <param name="home">The assembly of the root model, which goes before another of its name.</param>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal sealed class StoredTypes(Assembly home)
{
    const int MaxNameLength = 4096;

    static readonly TypeNameParseOptions Limits = new() { MaxNodes = 500 };

    readonly Dictionary<string, Type> known = [];

    public static CheckpointException NotAllowed(Type type) =>
        new($"The checkpoint names the type {TypeNames.Of(type)}, which is not allowed.");

    /// <summary>A stored name as <see cref="StateCodecs.NameOf"/> has it. The type need not exist.</summary>
    public static string WithoutAssemblies(string name) => WithoutAssemblies(Parse(name));

    public Type Find(string name)
    {
        if (!known.TryGetValue(name, out var type))
            known[name] = type = Find(Parse(name));
        return type;
    }

    static TypeName Parse(string name) =>
        name.Length <= MaxNameLength && TypeName.TryParse(name, out var parsed, Limits)
            ? parsed
            : throw CheckpointException.Damaged("a type has an impossible name");

    static string WithoutAssemblies(TypeName name)
    {
        if (name.IsArray)
            return $"{WithoutAssemblies(name.GetElementType())}[{new string(',', name.GetArrayRank() - 1)}]";
        return name.IsConstructedGenericType
            ? $"{name.GetGenericTypeDefinition().FullName}[{string.Join(',', name.GetGenericArguments().Select(WithoutAssemblies))}]"
            : name.FullName;
    }

    static CheckpointException Missing(TypeName name) =>
        CheckpointException.Mismatch($"this program has no type {WithoutAssemblies(name)}");

    Type Find(TypeName name)
    {
        if (name.IsArray)
        {
            var item = Find(name.GetElementType());
            return name.IsSZArray ? item.MakeArrayType() : item.MakeArrayType(name.GetArrayRank());
        }

        var definition = name.IsConstructedGenericType ? name.GetGenericTypeDefinition() : name;
        Type[] arguments = [.. name.GetGenericArguments().Select(Find)];
        var found = DefinitionsOf(definition)
            .Select(type => CompilerNames.Construct(type, arguments))
            .OfType<Type>()
            .FirstOrDefault();
        var capturesNothing =
            definition.Name.StartsWith("<>c", StringComparison.Ordinal)
            && !definition.Name.Contains("DisplayClass", StringComparison.Ordinal);
        return found ?? (capturesNothing ? typeof(Layouts.EmptyClosure) : throw Missing(name));
    }

    IEnumerable<Type> DefinitionsOf(TypeName name)
    {
        if (!name.IsSimple)
            return [];

        var isOurs = ReleasedTypes.IsOurs(name.AssemblyName?.Name);
        if (!isOurs && name.IsNested && name.Name.StartsWith("<>c", StringComparison.Ordinal))
            return CompilerNames.ClosuresNamed(Find(name.DeclaringType), name.Name);

        // Only a public type of ours is sure to be still there, and to mean the same.
        var type = FindAssembly(name.AssemblyName?.Name)?.GetType(name.FullName);
        if (
            isOurs
            && (
                type is null || (!type.IsVisible && ReleasedTypes.IsOurs(type) && !type.IsSubclassOf(typeof(DevsModel)))
            )
        )
            type = ReleasedTypes.StandInFor(name.FullName);
        return type is null ? [] : [type];
    }

    Assembly? FindAssembly(string? name)
    {
        Assembly[] loaded = [home, .. AppDomain.CurrentDomain.GetAssemblies()];
        if (Array.Find(loaded, assembly => assembly.GetName().Name == name) is { } found)
            return found;

        var referenced = loaded
            .Where(Assemblies.IsSimulationCode)
            .SelectMany(assembly => assembly.GetReferencedAssemblies())
            .FirstOrDefault(other => other.Name == name);
        return referenced is null ? null : Assembly.Load(referenced);
    }
}

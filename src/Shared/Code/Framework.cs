namespace Devs;

/// <summary>
/// Recognises what belongs to .NET itself. The generator and the packages share it, so that they agree.
/// </summary>
internal static class Framework
{
    public static bool HasAssembly(string name) =>
        name is "mscorlib" or "netstandard" || IsWithin(name, "System") || IsWithin(name, "Microsoft");

    /// <summary>Whether a type is one of .NET's collections, or a part of one.</summary>
    public static bool IsOfCollections(Type type) => IsWithin(type.Namespace ?? "", "System.Collections");

    static bool IsWithin(string name, string prefix) =>
        name.StartsWith(prefix, StringComparison.Ordinal)
        && (name.Length == prefix.Length || name[prefix.Length] == '.');
}

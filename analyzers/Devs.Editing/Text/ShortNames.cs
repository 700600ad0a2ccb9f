using System.Text.RegularExpressions;

namespace Devs.Editing.Text;

/// <summary>Shortens the <c>global::</c> names in new code as far as its place allows, with no workspace.</summary>
internal static class ShortNames
{
    public static string Shorten(string code, SemanticModel semantics, int position) =>
        Regex.Replace(code, @"global::([\w.]+)", match =>
            Shorten(match.Groups[1].Value.Split('.'), semantics, position)
        );

    static string Shorten(string[] names, SemanticModel semantics, int position)
    {
        var space = semantics.Compilation.GlobalNamespace;
        var depth = 0;
        while (depth < names.Length - 1 && space.GetMembers(names[depth]).OfType<INamespaceSymbol>().Any())
            space = space.GetMembers(names[depth++]).OfType<INamespaceSymbol>().First();

        // An attribute is written without its suffix.
        var attribute = names[depth] + "Attribute";
        var type = space.GetTypeMembers(attribute).IsEmpty ? names[depth] : attribute;
        if (Finds(type, space))
            return string.Join(".", names.Skip(depth));
        return (Finds(names[0], semantics.Compilation.GlobalNamespace) ? "" : "global::") + string.Join(".", names);

        bool Finds(string name, INamespaceSymbol container) =>
            semantics.LookupNamespacesAndTypes(position, name: name) is { IsEmpty: false } found
            && found.All(symbol => symbol.ContainingSymbol?.ToDisplayString() == container.ToDisplayString());
    }
}

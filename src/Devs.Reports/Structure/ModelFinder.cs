using Devs.Inspection;

namespace Devs.Reports.Structure;

/// <summary>Finds the model that a user names in a trace, with the core's resolver of paths.</summary>
internal static class ModelFinder
{
    public static TraceModel Get(this ModelTree tree, string? path) => tree.Find(path) ?? throw tree.Unknown(path!);

    public static TraceModel? Find(this ModelTree tree, string? path) =>
        string.IsNullOrEmpty(path) ? tree.Root : Resolve(tree.Root, tree.ComponentsOf, path).Node;

    /// <summary>Whether the path names this model, which may have been added during the run.</summary>
    public static bool Names(string path, TraceModel model)
    {
        if (!path.EndsWith(model.Name, StringComparison.OrdinalIgnoreCase))
            return false;

        var line = model.AndAncestors().ToList();
        return Resolve(line[^1], holder => line.Where(inner => inner.Parent == holder), path).Node == model;
    }

    /// <summary>The path without the root's name. It is empty for the root.</summary>
    public static string BelowRoot(TraceModel model) =>
        model.Parent is null ? "" : model.Path[(model.AndAncestors().Last().Name.Length + 1)..];

    public static ReportOptionException Unknown(this ModelTree tree, string path)
    {
        var nearest = Resolve(tree.Root, tree.ComponentsOf, path).Nearest;
        var names = tree.ComponentsOf(nearest).Select(component => component.Name).ToList();
        var known = names.Count == 0 ? "no components" : $"the components {NameList.Of(names)}";
        return new($"There is no model '{path}'. {nearest.Path} has {known}.");
    }

    static PathMatch<TraceModel> Resolve(
        TraceModel root,
        Func<TraceModel, IEnumerable<TraceModel>> componentsOf,
        string path
    )
    {
        var resolver = new PathResolver<TraceModel>(root, root.Name, model =>
            componentsOf(model).Select(component => (component.Name, component))
        );
        var match = resolver.Resolve(path);
        return match.Node is null && path.EndsWith('.') ? resolver.Resolve(path[..^1]) : match;
    }
}

using Devs.Code;
using Devs.Reflection;

namespace Devs.Experiments.Matching;

/// <summary>Identifies the builds of an experiment's assemblies. Any edit of a program changes its build.</summary>
internal static class Builds
{
    public static string HashOf(Type model, Delegate[] functions)
    {
        var assemblies = AndReferenced([model.Assembly, .. functions.Select(call => call.Method.Module.Assembly)]);
        var builds = assemblies.Select(assembly => $"{assembly.ManifestModule.ModuleVersionId}");
        return Hashes.Of(builds.Order(StringComparer.Ordinal));
    }

    static HashSet<Assembly> AndReferenced(IEnumerable<Assembly> roots)
    {
        HashSet<Assembly> found = [];
        var pending = new Stack<Assembly>(roots);
        while (pending.TryPop(out var assembly))
        {
            if (ReflectionCodecs.IsFramework(assembly) || !found.Add(assembly) || !Assemblies.UsesCore(assembly))
                continue;
            foreach (var name in assembly.GetReferencedAssemblies().Where(IsBesideProgram))
                pending.Push(Assembly.Load(name));
        }
        return found;
    }

    static bool IsBesideProgram(AssemblyName name) =>
        File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll"));
}

using System.Security.Cryptography;
using System.Text;
using Devs.Experiments.Checkpoints;

namespace Devs.Experiments.Running;

/// <summary>A hash of the builds of an experiment's assemblies, of which functions it uses, and of the numbers and strings that those have captured.</summary>
internal static class CodeStamp
{
    public static string Of(Type model, IEnumerable<Delegate?> functions)
    {
        var calls = functions.SelectMany(function => function?.GetInvocationList() ?? []).ToList();
        var builds = AndReferenced([model.Assembly, .. calls.Select(call => call.Method.Module.Assembly)]).Select(assembly => $"{assembly.ManifestModule.ModuleVersionId}").Order(StringComparer.Ordinal);
        var text = string.Join('\n', builds.Concat(calls.Select(call => $"{call.Method.DeclaringType?.Name} {call.Method}")).Concat(calls.SelectMany(Captured)));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);
    }

    static IEnumerable<string> Captured(Delegate call) => (call.Target?.GetType().GetFields() ?? [])
        .Where(field => !field.IsStatic && (Codecs.IsPlainBytes(field.FieldType) || field.FieldType == typeof(string))).Select(field => Invariant($"{field.Name}={field.GetValue(call.Target)}"));

    static HashSet<Assembly> AndReferenced(IEnumerable<Assembly> roots)
    {
        HashSet<Assembly> found = [];
        for (var pending = new Stack<Assembly>(roots); pending.TryPop(out var assembly);)
        {
            if (Trust.IsFramework(assembly) || !found.Add(assembly) || !Trust.IsSimulationCode(assembly))
                continue;
            foreach (var name in assembly.GetReferencedAssemblies().Where(name => File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll"))))
                pending.Push(Assembly.Load(name));
        }
        return found;
    }
}

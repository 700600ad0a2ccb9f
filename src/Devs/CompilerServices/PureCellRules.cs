using System.Collections.Concurrent;
using Devs.Extensibility;

namespace Devs.CompilerServices;

/// <summary>The cell rules whose code the generator has shown to be pure.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PureCellRules
{
    // The keys are assemblies, and are weak so that an assembly can still be unloaded.
    static readonly ConditionalWeakTable<object, ConcurrentDictionary<string, CellPurity>> ByAssembly = [];

    /// <summary>Called by a module initializer. A rule goes by its name, because it may be a private type.</summary>
    /// <param name="sibling">Any type of the rule's assembly.</param>
    /// <param name="fullName">The rule's <see cref="Type.FullName"/>.</param>
    /// <param name="purity">What has been shown.</param>
    public static void Add(Type sibling, string fullName, CellPurity purity) =>
        ByAssembly.GetOrCreateValue(sibling.Assembly)[fullName] = purity;

    internal static CellPurity PurityOf<TRule>(TRule rule)
        where TRule : struct
    {
        if (rule is IHasCellPurity stated)
            return stated.Purity;

        // No code of the rule's assembly need have run yet.
        var type = typeof(TRule);
        RuntimeHelpers.RunModuleConstructor(type.Module.ModuleHandle);
        return ByAssembly.TryGetValue(type.Assembly, out var rules)
            ? rules.GetValueOrDefault(type.FullName!)
            : CellPurity.Unknown;
    }
}

using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Devs.Reflection;

namespace Devs.Code;

/// <summary>Says whose code an assembly holds.</summary>
internal static class Assemblies
{
    public static readonly Assembly Core = typeof(Simulator).Assembly;

    static readonly ConditionalWeakTable<Assembly, object> UsersOfCore = [];

    /// <summary>Whether an assembly is neither .NET's nor the core.</summary>
    public static bool IsAddedByProgram(Assembly assembly) =>
        assembly != Core && !ReflectionCodecs.IsFramework(assembly);

    /// <summary>Whether an assembly is one of the packages of Devs.</summary>
    public static bool IsPackage(Assembly assembly) =>
        assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Any(mark => mark.Key == "DevsPackage");

    /// <summary>Whether the compiler has optimized an assembly, as it does in a Release build.</summary>
    public static bool IsOptimized(Assembly assembly) =>
        assembly.GetCustomAttribute<DebuggableAttribute>() is not { IsJITOptimizerDisabled: true };

    /// <summary>Whether an assembly refers to the core, and so may hold models or what they work with.</summary>
    [RequiresUnreferencedCode(Instructions.Reason)]
    public static bool UsesCore(Assembly assembly) =>
        (bool)
            UsersOfCore.GetValue(assembly, static key =>
                key.GetReferencedAssemblies().Any(other => other.Name == Core.GetName().Name)
            );

    /// <summary>Whether an assembly is the core or refers to it.</summary>
    [RequiresUnreferencedCode(Instructions.Reason)]
    public static bool IsSimulationCode(Assembly assembly) => assembly == Core || UsesCore(assembly);
}

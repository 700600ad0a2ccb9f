namespace Devs.Checkpoints.Reflecting;

/// <summary>
/// This folder holds what only reflection can tell: which function a delegate calls, what it has captured, and what
/// static fields hold. A trimmed or Native AOT program has none of it.
/// </summary>
internal static class ReflectionUse
{
    public const string Reason = "Test ReflectionCodecs.IsAvailable first.";

    /// <summary>
    /// Whether a file may have a member hold this type. It must fit, and come from .NET, from simulation code or from
    /// an assembly of the declared type. Its codec then decides whether it can be built at all.
    /// </summary>
    public static bool Allows(Type declared, Type actual)
    {
        if (declared == actual)
            return true;
        if (!declared.IsAssignableFrom(actual))
            return false;

        // Without reflection, a file can name only the types that the program has given codecs.
        if (!ReflectionCodecs.IsAvailable)
            return true;

        foreach (var assembly in PartsOf(actual).Select(part => part.Assembly))
        {
            var isDeclared = PartsOf(declared).Any(part => part.Assembly == assembly);
            if (!isDeclared && !ReflectionCodecs.IsFramework(assembly) && !Assemblies.IsSimulationCode(assembly))
                return false;
        }
        return true;
    }

    static IEnumerable<Type> PartsOf(Type type) =>
        type.IsArray ? PartsOf(type.GetElementType()!) : type.GenericTypeArguments.SelectMany(PartsOf).Prepend(type);
}

namespace Devs.Reflection;

/// <summary>Supplies the codecs that the generator could not write.</summary>
public static class ReflectionCodecs
{
    internal const string Reason = "It reads the fields of any type. Test ReflectionCodecs.IsAvailable first.";

    /// <summary>Whether reflection can be relied on. In a trimmed or Native AOT program it cannot.</summary>
    /// <remarks>
    /// Before such a program is published, as under <c>dotnet run app.cs</c>, it still can.
    /// Test it in an <c>if</c> of its own: in a Debug build, the trimmer does not follow it through <c>&amp;&amp;</c>.
    /// </remarks>
    [FeatureGuard(typeof(RequiresUnreferencedCodeAttribute)), FeatureGuard(typeof(RequiresDynamicCodeAttribute))]
    [UnconditionalSuppressMessage("Trimming", "IL4000", Justification = "The trimmer replaces this guard with false.")]
    public static bool IsAvailable => true;

    /// <summary>Creates a catalog that prefers generated codecs, and falls back on reflection if that <see cref="IsAvailable"/>.</summary>
    public static StateCodecs Create() => IsAvailable ? new ReflectingCatalog() : new StateCodecs();

    /// <summary>Whether an assembly is one of .NET's own.</summary>
    public static bool IsFramework(Assembly assembly)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        return Framework.HasAssembly(assembly.GetName().Name!);
    }

    /// <summary>The name of a field in the source: its own, or that of the property or parameter which it was made for.</summary>
    public static string SourceNameOf(FieldInfo field)
    {
        ArgumentNullException.ThrowIfNull(field);
        if (field.Name is not ['<', not '>', ..])
            return field.Name;

        // A property that implements an interface explicitly has the interface's name before its own.
        var name = field.Name[1..field.Name.LastIndexOf('>')];
        return name[(name.LastIndexOf('.') + 1)..];
    }
}

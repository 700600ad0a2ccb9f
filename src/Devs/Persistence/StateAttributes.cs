namespace Devs.Persistence;

/// <summary>
/// On a partial class or struct, has the generator write the type's codec into the type, so that models in other
/// assemblies can use it. On a field or property, says how that member is stored and shown.
/// </summary>
/// <remarks>
/// A marked property that has no field of its own is stored through its accessors, after all fields. With no setter
/// it is only shown.
/// </remarks>
/// <param name="derivedTypes">On a class: other marked classes that a member of this type may hold.</param>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Field | AttributeTargets.Property,
    Inherited = false
)]
public sealed class StateAttribute(params Type[] derivedTypes) : Attribute
{
    /// <summary>On a class: other marked classes that a member of this type may hold.</summary>
    public IReadOnlyList<Type> DerivedTypes => derivedTypes;

    /// <summary>The name under which a member is stored and shown, if that is not its own.</summary>
    public string? Name { get; set; }

    /// <summary>Whether traces show a member. By default they do.</summary>
    public bool Shown { get; set; } = true;
}

/// <summary>
/// Marks a member that the constructor sets up and that a run never changes, at any depth. A checkpoint keeps only
/// its fingerprint, and it may hold things that cannot be saved, such as a logger.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter, Inherited = false)]
public sealed class SettingAttribute : Attribute
{
    /// <summary>
    /// Whether a checkpoint leaves it out while it is null. A type can gain such a setting, and still match its older
    /// checkpoints.
    /// </summary>
    public bool Optional { get; set; }
}

/// <summary>
/// Marks a member that is neither stored nor shown, such as a cache. After a restore it is as the constructor left
/// it, or has its default value in an object that the restore created.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter, Inherited = false)]
public sealed class TransientAttribute : Attribute;

/// <summary>Gives the state of a class a version. A class without one has version 1.</summary>
/// <param name="version">The present version.</param>
/// <param name="migration">The name of an instance method that takes a <see cref="SavedState"/> of an earlier version.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StateVersionAttribute(int version, string? migration = null) : Attribute
{
    /// <summary>The present version.</summary>
    public int Version => version;

    /// <summary>The method that takes earlier versions. Without one they are refused.</summary>
    public string? Migration => migration;
}

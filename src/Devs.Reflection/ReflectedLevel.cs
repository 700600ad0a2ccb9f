namespace Devs.Reflection;

/// <summary>The members that one class of an inheritance chain declares.</summary>
/// <remarks>
/// It infers no setting from how code uses a field, as the generator does. A missed setting is restored as state,
/// which leaves the run right.
/// </remarks>
[RequiresUnreferencedCode(ReflectionCodecs.Reason), RequiresDynamicCode(ReflectionCodecs.Reason)]
internal sealed class ReflectedLevel
{
    const BindingFlags Own = Instructions.Declared & ~BindingFlags.Static;

    readonly Type type;
    readonly List<ReflectedMember> members = [];
    readonly StateVersionAttribute? version;
    readonly MethodInfo? migration;
    HashSet<int>? assignedTokens;

    public ReflectedLevel(Type type)
    {
        this.type = type;
        version = type.GetCustomAttribute<StateVersionAttribute>(inherit: false);
        migration = version?.Migration is { } name ? type.GetMethod(name, Own, [typeof(SavedState)]) : null;

        var fields = type.GetFields(Own).OrderBy(field => field.MetadataToken).ToList();
        fields.ForEach(AddField);
        foreach (
            var property in type.GetProperties(Own).Where(property => property is { CanRead: true, CanWrite: true })
        )
        {
            var hasField = fields.Exists(field => field.Name == $"<{property.Name}>k__BackingField");
            if (!hasField && property.GetCustomAttribute<StateAttribute>() is { } marker)
                members.Add(ReflectedMember.Of(property, marker.Name ?? property.Name));
        }
    }

    public void Visit(object instance, StateVisitor visitor)
    {
        if (version is not null)
            visitor.BeginVersion(
                type.Name.Split('`')[0],
                version.Version,
                migration?.CreateDelegate<Action<SavedState>>(instance)
            );
        foreach (var member in members)
            member.Visit(instance, visitor);
        if (version is not null)
            visitor.EndVersion();
    }

    void AddField(FieldInfo field)
    {
        var name = ReflectionCodecs.SourceNameOf(field);
        object[] attributes =
        [
            .. DeclarationOf(field, name).GetCustomAttributes(inherit: false),
            .. field.GetCustomAttributes(inherit: false),
        ];
        if (attributes.OfType<TransientAttribute>().Any())
            return;

        var marker = attributes.OfType<StateAttribute>().FirstOrDefault();
        var traits = marker is { Shown: false } ? StateTraits.Hidden : StateTraits.None;
        if (type.GetEvent(field.Name, Own) is not null)
            traits |= StateTraits.Event;
        else if (attributes.OfType<SettingAttribute>().Any())
            traits |= StateTraits.Setting | StateTraits.ReadOnly;
        else if (field.IsInitOnly || IsUnassignedParameter(field))
            traits |= field.FieldType.IsValueType
                ? StateTraits.ReadOnly | StateTraits.ReadOnlyContent
                : StateTraits.ReadOnly;
        if (attributes.OfType<SettingAttribute>().Any(setting => setting.Optional))
            traits |= StateTraits.Optional;
        members.Add(ReflectedMember.Of(field, marker?.Name ?? name, traits));
    }

    /// <summary>What carries the attributes of a field: itself, or its property or parameter.</summary>
    ICustomAttributeProvider DeclarationOf(FieldInfo field, string name)
    {
        if (IsParameter(field))
        {
            var parameters = type.GetConstructors(Own).SelectMany(constructor => constructor.GetParameters());
            return parameters.FirstOrDefault(parameter => parameter.Name == name) ?? (ICustomAttributeProvider)field;
        }
        var property = Array.Find(type.GetProperties(Own), property =>
            field.Name == $"<{property.Name}>k__BackingField"
        );
        return property ?? (ICustomAttributeProvider)field;
    }

    // The compiler's field for a parameter of a primary constructor is never readonly.
    static bool IsParameter(FieldInfo field) => field.Name.EndsWith(">P", StringComparison.Ordinal);

    bool IsUnassignedParameter(FieldInfo field)
    {
        if (!IsParameter(field))
            return false;

        assignedTokens ??=
        [
            .. Instructions
                .MethodsWithin(type)
                .Where(method => !method.IsConstructor)
                .SelectMany(method => Instructions.AssignedFields(Instructions.Of(method)))
                .Where(assigned => assigned.Module == type.Module)
                .Select(assigned => assigned.MetadataToken),
        ];
        return !assignedTokens.Contains(field.MetadataToken);
    }
}

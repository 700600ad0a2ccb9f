namespace Devs.Analyzers.State;

/// <summary>Finds what makes every value of a declared type unfit for a checkpoint. It says nothing where a derived type could fit.</summary>
internal static class UnsavableTypes
{
    const int MaxTypes = 256;

    // The usual classes and structs of .NET that are refused, beside the disposable ones.
    static readonly HashSet<string> Refused =
    [
        "Stopwatch",
        "Thread",
        "Task",
        "Regex",
        "Uri",
        "Lazy",
        "WeakReference",
        "Memory",
        "ReadOnlyMemory",
        "BitArray",
        "Hashtable",
        "ArrayList",
        "ObservableCollection",
        "LinkedListNode",
        "ImmutableDictionary",
        "ImmutableHashSet",
        "ImmutableSortedSet",
        "ImmutableSortedDictionary",
        "FrozenSet",
        "FrozenDictionary",
        "ConcurrentDictionary",
        "ConcurrentQueue",
        "ConcurrentStack",
        "ConcurrentBag",
        "CancellationToken",
    ];

    public static bool IsStored(StateMember member) =>
        member.Storage != StateStorage.Computed
        && (member.Traits & (StateTraits.Setting | StateTraits.Component | StateTraits.Event)) == 0;

    /// <summary>Such as "a Stopwatch, which …, in Job.timer", or null.</summary>
    public static string? Find(ITypeSymbol declared)
    {
        HashSet<ITypeSymbol> seen = new(SymbolEqualityComparer.Default);
        Queue<(ITypeSymbol Type, string Place)> pending = new([(declared, "")]);
        while (pending.Count != 0 && seen.Count < MaxTypes)
        {
            var (type, place) = pending.Dequeue();
            if (!seen.Add(type))
                continue;
            if (ObstacleOf(type) is { } obstacle)
                return $"a {type.WithNullableAnnotation(NullableAnnotation.NotAnnotated).Short()}, which {obstacle}{place}";
            foreach (var part in PartsOf(type, place))
                pending.Enqueue(part);
        }
        return null;
    }

    static string? ObstacleOf(ITypeSymbol type)
    {
        if (
            type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer
            || type.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr
        )
            return "is a pointer";
        if (type.IsDevsType("Simulator"))
            return "is no state of a model";
        if (
            type is not INamedTypeSymbol named
            || type.TypeKind is TypeKind.Error or TypeKind.Delegate
            || named.IsModel()
            || named.IsProcessType()
        )
            return null;
        if (type.IsFramework() && Refused.Contains(type.Name))
            return "is not among the types of .NET that a checkpoint knows";

        // A model may implement a disposable interface.
        return type.TypeKind == TypeKind.Interface && !type.IsFramework() ? null : TypeKinds.ObstacleOf(named);
    }

    static IEnumerable<(ITypeSymbol Type, string Place)> PartsOf(ITypeSymbol type, string place)
    {
        if (type is IArrayTypeSymbol array)
            return [(array.ElementType, place)];
        if (type is not INamedTypeSymbol named || named.IsModel())
            return [];
        if (
            type.HasFrameworkCodec()
            || type.IsProcessType("Store")
            || type.IsTupleType
            || type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
        )
            return named.TypeArguments.Select(argument => (argument, place));

        var levels = named.AndBases().Where(level => !level.DeclaringSyntaxReferences.IsEmpty);
        return levels
            .SelectMany(StateMemberReader.OfObject)
            .Where(IsStored)
            .Select(member => (member.Type, $", in {type.Name}.{member.Name}"));
    }
}

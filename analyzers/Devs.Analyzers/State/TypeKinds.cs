namespace Devs.Analyzers.State;

/// <summary>What the generator needs to know about a type in order to store its values.</summary>
internal static class TypeKinds
{
    // The methods of the runtime's FrameworkCodecs.
    static readonly HashSet<string> Collections =
    [
        "List",
        "LinkedList",
        "Queue",
        "Stack",
        "HashSet",
        "SortedSet",
        "Dictionary",
        "OrderedDictionary",
        "SortedDictionary",
        "SortedList",
        "PriorityQueue",
        "ImmutableArray",
        "ImmutableList",
        "ImmutableQueue",
        "ImmutableStack",
        "KeyValuePair",
    ];

    public static bool IsFramework(this ITypeSymbol type) =>
        type.ContainingAssembly is { } assembly and not ISourceAssemblySymbol && Framework.HasAssembly(assembly.Name);

    public static bool HasFrameworkCodec(this ITypeSymbol type) =>
        type is INamedTypeSymbol { Arity: > 0, ContainingType: null }
        && type.IsFramework()
        && Collections.Contains(type.Name);

    /// <summary>Whether its values have no parts that can change: a number, string, enum, function or readonly struct of those.</summary>
    public static bool IsPlain(this ITypeSymbol type) =>
        type.WithoutNullable()
            is { TypeKind: TypeKind.Enum or TypeKind.Delegate }
                or { IsUnmanagedType: true, IsReadOnly: true }
                or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String };

    public static ITypeSymbol WithoutNullable(this ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    /// <summary>Whether naming it could be an error that no pragma silences.</summary>
    public static bool IsObsolete(this ISymbol symbol) =>
        symbol
            .GetAttributes()
            .Any(data =>
                data.AttributeClass?.Name == "ObsoleteAttribute" && data.ConstructorArguments is [_, { Value: true }]
            );

    public static bool CanBeTypeArgument(this ITypeSymbol type) =>
        !type.IsRefLikeType && !HasStaticAbstractMembers(type) && !type.AndParts().Any(CannotBeNamed);

    /// <summary>Why no checkpoint can hold an instance of a class or struct of the user's, or null.</summary>
    public static string? ObstacleOf(INamedTypeSymbol type)
    {
        var levels = type.AndBases().Where(level => level.SpecialType == SpecialType.None);
        if (IsDisposable(type))
            return "owns a resource";
        if (
            levels.Any(level =>
                level.GetMembers().Any(member => member is IMethodSymbol { MethodKind: MethodKind.Destructor })
            )
        )
            return "owns a resource";
        if (type.GetAttributes().Any(data => data.AttributeClass?.Name == "InlineArrayAttribute"))
            return "is an inline array";
        return null;
    }

    // As for reflection, a struct that is marked as state is a handle on something in the run, such as a claim.
    static bool IsDisposable(INamedTypeSymbol type) =>
        type.AllInterfaces.Any(face => face.SpecialType == SpecialType.System_IDisposable)
        && !(type.IsValueType && StateAttributes.Has(type, "State"));

    static bool HasStaticAbstractMembers(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Interface } face
        && face.AllInterfaces.Prepend(face)
            .SelectMany(level => level.GetMembers())
            .Any(member => member is { IsStatic: true, IsAbstract: true } and not ITypeSymbol);

    static bool CannotBeNamed(ITypeSymbol part) =>
        part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error
        || part.IsStatic
        || part.IsObsolete()
        || part is INamedTypeSymbol { IsFileLocal: true };
}

namespace Devs.Analyzers.Declarations;

/// <summary>Questions about symbols that several readers and rules ask.</summary>
internal static class Symbols
{
    public const string GeneratedSuffix = ".devs.g.cs";

    /// <summary>Whether the type is one of ours, and not a user's of the same name.</summary>
    public static bool IsDevsType(this ITypeSymbol type) =>
        type
            is {
                ContainingType: null,
                ContainingAssembly.Name: "Devs",
                ContainingNamespace: { Name: "Devs", ContainingNamespace.IsGlobalNamespace: true }
            };

    public static bool IsDevsType(this ITypeSymbol? type, string name) => type?.Name == name && type.IsDevsType();

    /// <summary>Whether the type is one of those of the package <c>Devs.Processes</c>.</summary>
    public static bool IsProcessType(this ITypeSymbol type) =>
        type is { ContainingType: null, ContainingAssembly.Name: "Devs.Processes" };

    public static bool IsProcessType(this ITypeSymbol? type, string name) => type?.Name == name && type.IsProcessType();

    public static bool HasDevsAttribute(this ISymbol symbol, string className) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass.IsDevsType(className));

    public static bool IsPortAttribute(AttributeData attribute) =>
        attribute.AttributeClass.IsDevsType("InPortAttribute")
        || attribute.AttributeClass.IsDevsType("OutPortAttribute");

    public static bool IsSameAs(this ISymbol? symbol, ISymbol? other) =>
        SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsGenerated(this SyntaxTree? tree) =>
        tree?.FilePath.EndsWith(GeneratedSuffix, StringComparison.Ordinal) == true;

    public static bool IsGenerated(this ISymbol member) =>
        member.Locations.All(location => location.SourceTree.IsGenerated());

    /// <summary>The location of the user's declaration, never that of a generated part.</summary>
    public static Location Place(this ISymbol symbol) =>
        symbol.Locations.FirstOrDefault(location => !location.SourceTree.IsGenerated()) ?? Location.None;

    /// <summary>The declarations of a type that the user wrote.</summary>
    public static IEnumerable<TypeDeclarationSyntax> Parts(this INamedTypeSymbol type) =>
        type
            .DeclaringSyntaxReferences.Where(part => !part.SyntaxTree.IsGenerated())
            .Select(part => part.GetSyntax())
            .OfType<TypeDeclarationSyntax>();

    /// <summary>Whether a location lies in one of the type's declarations that the user wrote.</summary>
    public static bool Holds(this INamedTypeSymbol type, Location? location) =>
        location?.SourceTree is { } tree
        && !tree.IsGenerated()
        && type.DeclaringSyntaxReferences.Any(part =>
            part.SyntaxTree == tree && part.Span.Contains(location.SourceSpan)
        );

    /// <summary>Whether the type is a model class, whether or not its generated part exists yet.</summary>
    public static bool IsModel(this INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Class
        && type.AndBases().Any(ancestor => ancestor.IsDevsType("DevsModel") || HasModelMarker(ancestor));

    public static bool IsOrDerivesFrom(this INamedTypeSymbol type, INamedTypeSymbol other) =>
        type.AndBases().Any(ancestor => ancestor.OriginalDefinition.IsSameAs(other.OriginalDefinition));

    public static bool IsVisibleOutside(this INamedTypeSymbol type) =>
        type.AndContainers()
            .All(level =>
                level.DeclaredAccessibility
                    is Accessibility.Public
                        or Accessibility.Protected
                        or Accessibility.ProtectedOrInternal
            );

    /// <summary>
    /// Whether the user nested a class or the like in the type, which can then use its private members.
    /// </summary>
    public static bool HasNestedCode(this INamedTypeSymbol type) =>
        type.GetTypeMembers().Any(nested => nested.TypeKind != TypeKind.Enum && !nested.IsGenerated());

    public static bool IsOverridable(this ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed;

    public static IEnumerable<INamedTypeSymbol> AndBases(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
            yield return type;
    }

    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.ContainingType)
            yield return type;
    }

    /// <summary>The types whose members can be reached through a value of this one, the nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> MemberSources(this ITypeSymbol type) =>
        type switch
        {
            ITypeParameterSymbol parameter => parameter.ConstraintTypes.SelectMany(MemberSources),
            INamedTypeSymbol { TypeKind: TypeKind.Interface } named => named.AllInterfaces.Prepend(named),
            _ => (type as INamedTypeSymbol).AndBases(),
        };

    public static IEnumerable<ISymbol> MembersNamed(this ITypeSymbol type, string name) =>
        type.MemberSources().SelectMany(source => source.GetMembers(name));

    /// <summary>The type of a field, readable property or parameter, or the result of a parameterless method.</summary>
    public static ITypeSymbol? ValueType(this ISymbol? member) =>
        member switch
        {
            IFieldSymbol field => field.Type,
            IPropertySymbol { IsIndexer: false, GetMethod: not null } property => property.Type,
            IParameterSymbol parameter => parameter.Type,
            IMethodSymbol { Parameters.IsEmpty: true, Arity: 0, ReturnsVoid: false } method => method.ReturnType,
            _ => null,
        };

    /// <summary>A type and, recursively, its element type, type arguments and containing type.</summary>
    public static IEnumerable<ITypeSymbol> AndParts(this ITypeSymbol type)
    {
        IEnumerable<ITypeSymbol> parts = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            INamedTypeSymbol { ContainingType: { } container } nested => [.. nested.TypeArguments, container],
            INamedTypeSymbol named => named.TypeArguments,
            _ => [],
        };
        return parts.SelectMany(AndParts).Prepend(type);
    }

    /// <summary>
    /// Whether the type does not bind. The compiler reports that, unless another generator supplies it.
    /// </summary>
    public static bool IsUnknown(this ITypeSymbol type) => type.AndParts().Any(part => part.TypeKind == TypeKind.Error);

    /// <summary>The type's name without namespaces, for a message.</summary>
    public static string Short(this ITypeSymbol type) =>
        type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    static bool HasModelMarker(INamedTypeSymbol type) =>
        type.SpecialType == SpecialType.None
        && (type.HasDevsAttribute("AtomicAttribute") || type.HasDevsAttribute("CoupledAttribute"));
}

namespace Devs.Analyzers.State;

/// <summary>Finds the attributes of namespace <c>Devs.Persistence</c>.</summary>
internal static class StateAttributes
{
    public static AttributeData? Find(ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(data => IsOurs(data.AttributeClass, name))
        ?? (symbol is IPropertySymbol property ? FindOnBackingField(property, name) : null);

    public static bool Has(ISymbol symbol, string name) => Find(symbol, name) is not null;

    public static object? Named(this AttributeData? data, string property) =>
        data?.NamedArguments.FirstOrDefault(argument => argument.Key == property).Value.Value;

    /// <summary>The method that a <c>[StateVersion]</c> names, if it is fit to be a migration.</summary>
    public static IMethodSymbol? MigrationOf(INamedTypeSymbol type, string name) =>
        type.GetMembers(name)
            .OfType<IMethodSymbol>()
            .FirstOrDefault(method =>
                method
                    is {
                        IsStatic: false,
                        Arity: 0,
                        ReturnsVoid: true,
                        Parameters: [{ RefKind: RefKind.None, Type.Name: "SavedState" }]
                    }
            );

    // As in [field: Transient].
    static AttributeData? FindOnBackingField(IPropertySymbol property, string name) =>
        property.ContainingType.GetMembers($"<{property.Name}>k__BackingField") is [var field]
            ? Find(field, name)
            : null;

    static bool IsOurs(INamedTypeSymbol? type, string name) =>
        type is { ContainingAssembly.Name: "Devs", ContainingNamespace.Name: "Persistence" }
        && type.Name == name + "Attribute";
}

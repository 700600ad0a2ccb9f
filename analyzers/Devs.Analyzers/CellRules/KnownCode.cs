namespace Devs.Analyzers.CellRules;

/// <summary>The purity of the library code that a rule may call. The generator cannot read it, so it is listed here.</summary>
internal static class KnownCode
{
    public static Purity PurityOf(ISymbol member)
    {
        var type = member.ContainingType;
        if (type.IsDevsType("CellView"))
            return OfView(member);

        // A rule can get a span only from OffsetOf or a collection expression, so its elements are fixed.
        if (IsSpanOfNumbers(type))
            return member is IPropertySymbol { Name: "Length" or "IsEmpty" or "this[]" } ? Purity.Full : Purity.Unknown;

        var isMathematical = IsCdppValue(type) || (member.IsStatic && HoldsMathematics(type));
        return isMathematical && TakesAndGivesNumbers(member) ? Purity.Full : Purity.Unknown;
    }

    /// <summary>Whether it is a primitive type or an enum, whose operators run no code of the user's.</summary>
    public static bool IsPrimitive(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Enum }
        || type?.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_Double
        || type?.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr;

    public static bool IsCdppValue(ITypeSymbol? type) =>
        type is { Name: "Real" or "Truth", ContainingAssembly.Name: "Devs.CdPlusPlus" };

    public static bool IsSpanOfNumbers(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: "ReadOnlySpan", TypeArguments: [var element] }
        && IsPrimitive(element)
        && IsFromFramework(type, "System");

    public static bool IsFromFramework(ITypeSymbol? type, string space) =>
        type is { DeclaringSyntaxReferences.IsEmpty: true, ContainingAssembly.Name: "System.Runtime" }
        && type.ContainingNamespace.ToDisplayString() == space;

    static Purity OfView(ISymbol member) =>
        member.Name switch
        {
            // A table serves only cells that agree in their zone, and have no neighbour outside.
            "State" or "Count" or "Become" or "Stay" or "NeighborCount" or "OffsetOf" or "IsOutside" or "Zone" =>
                Purity.CountsNeighbors,
            "this[]" or "At" => Purity.ReadsNeighbors,
            "Index" or "Position" or "Now" => Purity.NoEffects,
            _ => Purity.Unknown,
        };

    static bool HoldsMathematics(INamedTypeSymbol type) =>
        type.Name switch
        {
            "Math" or "MathF" => IsFromFramework(type, "System"),
            "BitOperations" => IsFromFramework(type, "System.Numerics"),
            "PortableMath" => type.ContainingAssembly.Name == "Devs",
            "RealMath" => type.ContainingAssembly.Name == "Devs.CdPlusPlus",

            // The methods of char that change a letter's case depend on the culture.
            _ => IsPrimitive(type) && type.SpecialType != SpecialType.System_Char,
        };

    // This leaves out parsing and formatting.
    static bool TakesAndGivesNumbers(ISymbol member) =>
        member switch
        {
            IMethodSymbol method => (method.ReturnsVoid || IsNumber(method.ReturnType))
                && method.Parameters.All(parameter => IsNumber(parameter.Type)),
            IPropertySymbol property => IsNumber(property.Type),
            _ => false,
        };

    static bool IsNumber(ITypeSymbol type) => IsPrimitive(type) || IsCdppValue(type);
}

namespace Devs.Analyzers.FlowAnalysis;

/// <summary>Recognizes the types of Devs.Library, whose code the rules cannot follow.</summary>
internal static class StockModels
{
    public static bool IsStock(this ITypeSymbol? type) => type?.ContainingAssembly?.Name == "Devs.Library";

    public static bool IsStock(this ITypeSymbol? type, string name) => type?.Name == name && type.IsStock();

    public static bool CouplesLine(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "CoupleLine" } method }
        && method.ContainingType.IsStock();

    /// <summary>Whether a creation gives a stock model a number of credits, which then needs its Credit port.</summary>
    public static bool SetsCredits(IOperation? creation) =>
        creation is IObjectCreationOperation
        && creation.Type.IsStock()
        && creation
            .Inputs()
            .Any(given =>
                given.Input.Name == "Credits"
                && given.Value.WithoutConversions().Type?.SpecialType == SpecialType.System_Int32
            );
}

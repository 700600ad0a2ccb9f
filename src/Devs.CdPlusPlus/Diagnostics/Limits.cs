namespace Devs.CdPlusPlus.Diagnostics;

/// <summary>How large a model may be.</summary>
internal static class Limits
{
    public const int FileBytes = 256 << 20;

    /// <summary>The words of a model file, with its macros expanded.</summary>
    public const int Words = 5_000_000;

    public const int IncludeDepth = 100;
    public const int ModelDepth = 1_000;

    /// <summary>Brackets, calls and signs inside one another.</summary>
    public const int Nesting = 500;

    /// <summary>Operators that lead from an expression to its innermost operand.</summary>
    public const int ExpressionHeight = 10_000;

    /// <summary>The cells of all spaces, each counted once for every value and variable that it holds.</summary>
    public const long CellValues = 100_000_000;

    public const int Dimensions = 32;
    public const int Neighbors = 100_000;
    public const int Reach = 1_000_000;
    public const int NeighborPorts = 63;
    public const int TupleParts = 1_000;
    public const int States = ushort.MaxValue;
    public const int ZoneSections = ushort.MaxValue;
    public const int DiagnosticsOfAKind = 200;

    /// <summary>A stack on which work can recurse as deep as these limits allow.</summary>
    public const int StackBytes = 64 << 20;
}

namespace Devs.Analyzers.Declarations;

/// <summary>A port, or an array of them.</summary>
internal sealed record PortDeclaration(
    string Name,
    bool IsInput,
    ISymbol? Symbol,
    ITypeSymbol? Payload,
    int Size,
    bool IsOptional
)
{
    public const int Single = -1;
    public const int Computed = -2;

    /// <summary>The member that gives a computed size.</summary>
    public ISymbol? SizeMember { get; init; }

    public bool IsInherited { get; init; }

    public bool IsArray => Size != Single;
}

/// <summary>A member of the phase enum.</summary>
internal sealed record PhaseDeclaration(int Index, string Name, IFieldSymbol? Field, DurationKind Duration)
{
    /// <summary>The enum member's underlying value, or null if a base model's metadata omits the enum.</summary>
    public object? EnumValue => Field?.ConstantValue;

    public double Constant { get; init; }

    public string? MemberName { get; init; }

    /// <summary>The field, property, parameter or method that gives the duration.</summary>
    public ISymbol? Member { get; init; }

    public string? Then { get; init; }

    /// <summary>The argument of <c>[HoldIn]</c>, or the attribute if it has none.</summary>
    public Location? DurationLocation { get; init; }

    public Location? ThenLocation { get; init; }
}

/// <summary>One handler attribute, or one port of an <c>[Ignores]</c>. An empty list means every phase.</summary>
internal sealed record HandlerDeclaration(
    HandlerKind Kind,
    HandlerForm Form,
    string? MethodName,
    string? Port,
    ImmutableArray<string> Phases
)
{
    public IMethodSymbol? Method { get; init; }

    /// <summary>The generated method through which a derived class calls it.</summary>
    public string? Shim { get; init; }

    /// <summary>The attribute.</summary>
    public Location? Location { get; init; }

    public bool IsInherited { get; init; }

    /// <summary>Whether it hands messages to processes. Any number of these may stand beside a port's handler.</summary>
    public bool IsForProcesses => (Form & (HandlerForm.Starts | HandlerForm.Received)) != 0;
}

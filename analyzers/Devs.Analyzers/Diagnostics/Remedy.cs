namespace Devs.Analyzers.Diagnostics;

/// <summary>What a code fix needs to know about a fault. It travels in the diagnostic's properties.</summary>
internal sealed record Remedy(ImmutableDictionary<string, string?> Properties)
{
    public Remedy(RemedyKind kind) : this(ImmutableDictionary<string, string?>.Empty.Add("remedy", kind.ToString())) { }

    public static Remedy AddAttribute(string name) => new Remedy(RemedyKind.AddAttribute).With("attribute", name);

    public static Remedy Rename(string name, string better) => new Remedy(RemedyKind.Rename).With("old", name).With("new", better);

    public static Remedy? Respell(string name, IEnumerable<string> candidates) => Spelling.Nearest(name, candidates) is { } nearest ? Rename(name, nearest) : null;

    public static Remedy Unhandled(PortDeclaration port) => new Remedy(RemedyKind.Unhandled).With("port", port.Name).With("parameters", ParametersFor(port));

    /// <summary>The parameters of a plain handler for a port.</summary>
    public static string ParametersFor(PortDeclaration? port) =>
        port?.Payload is not { } payload || (payload.IsDevsType("NoValue") && !port.IsArray) ? "" : $"{(port.IsArray ? "int index, " : "")}{Describing.Code.Of(payload)} value";

    public Remedy With(string name, string? value) => new(Properties.SetItem(name, value));
}

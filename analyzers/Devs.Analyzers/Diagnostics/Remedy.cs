namespace Devs.Analyzers.Diagnostics;

/// <summary>What a code fix needs to know about a fault. It travels in the diagnostic's properties.</summary>
internal sealed record Remedy(ImmutableDictionary<string, string?> Properties)
{
    public Remedy(string kind) : this(ImmutableDictionary<string, string?>.Empty.Add("remedy", kind)) { }

    public Remedy With(string name, string? value) => new(Properties.SetItem(name, value));
}

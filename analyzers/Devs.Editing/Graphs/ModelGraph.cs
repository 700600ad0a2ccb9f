namespace Devs.Editing.Graphs;

/// <summary>One model as the workbench draws it.</summary>
internal sealed record ModelGraph(string Id, string Name, string Kind)
{
    public string? Summary { get; init; }

    public int Revision { get; init; }

    public SourceSpan? Span { get; init; }

    public string? ReadOnly { get; init; }

    public bool Stale { get; init; }

    public IReadOnlyList<PortElement> Ports { get; init; } = [];

    public IReadOnlyList<VariableElement> Variables { get; init; } = [];

    public IReadOnlyList<ComponentElement> Components { get; init; } = [];

    public IReadOnlyList<CouplingElement> Couplings { get; init; } = [];

    public IReadOnlyList<string> Select { get; init; } = [];

    public string? SelectMethod { get; init; }

    public IReadOnlyList<PhaseElement> Phases { get; init; } = [];

    public IReadOnlyList<ArcElement> Arcs { get; init; } = [];

    public IReadOnlyList<MethodElement> Methods { get; init; } = [];

    public TreeNode? Tree { get; init; }

    public IReadOnlyList<Genus> Genus { get; init; } = [];

    public IReadOnlyDictionary<string, Position>? Positions { get; init; }

    internal INamedTypeSymbol? Symbol { get; init; }

    internal IEnumerable<Element> Elements =>
        [.. Ports, .. Variables, .. Components, .. Couplings, .. Phases, .. Arcs, .. Methods];

    /// <summary>Gives twins the ids "id#2", "id#3" and so on.</summary>
    internal static List<TElement> Numbered<TElement>(IEnumerable<TElement> elements)
        where TElement : Element
    {
        Dictionary<string, int> counts = [];
        List<TElement> numbered = [];
        foreach (Element element in elements)
        {
            counts.TryGetValue(element.Id, out var earlier);
            counts[element.Id] = earlier + 1;
            numbered.Add((TElement)(earlier == 0 ? element : element with { Id = $"{element.Id}#{earlier + 1}" }));
        }

        return numbered;
    }
}

internal sealed record Position(double X, double Y);

internal sealed record TreeNode(string Label, string Kind, IReadOnlyList<TreeNode> Children)
{
    public string? Detail { get; init; }

    public string? Model { get; init; }

    public string? Element { get; init; }

    public string? Opens { get; init; }
}

internal sealed record Genus(string Id, string Label, string Kind, IReadOnlyList<string> Calls);

internal sealed record ModelEntry(string Id, string Name, string Kind, string? Summary, string? File, bool IsRoot);

internal sealed record PaletteEntry(
    string Id,
    string Name,
    string Kind,
    string? Summary,
    string Group,
    IReadOnlyList<string> TypeParameters,
    IReadOnlyList<ParameterInfo> Parameters,
    IReadOnlyList<PortElement> Ports
);

/// <summary>A diagnostic, with its place on the picture.</summary>
internal sealed record Finding(string Code, string Severity, string Message, SourceSpan? Span)
{
    public string? Model { get; init; }

    public IReadOnlyList<string> Elements { get; init; } = [];

    public IReadOnlyList<FixOffer> Fixes { get; init; } = [];
}

internal sealed record FixOffer(string Id, string Title)
{
    internal SyntaxTree? Tree { get; init; }

    internal IReadOnlyList<TextChange> Changes { get; init; } = [];
}

namespace Devs.Editing.Fixes;

/// <summary>The code at a diagnostic, with helpers that edit it in the file's own layout.</summary>
internal sealed class FixContext(SemanticModel semanticModel, Diagnostic diagnostic)
{
    readonly SourceLayout layout = new(semanticModel.SyntaxTree);

    public SemanticModel SemanticModel => semanticModel;

    public string DiagnosticId => diagnostic.Id;

    public SyntaxNode Node { get; } =
        semanticModel.SyntaxTree.GetRoot().FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);

    public TypeDeclarationSyntax? Class => Enclosing<TypeDeclarationSyntax>();

    /// <summary>A property that the analyzer attached to the diagnostic.</summary>
    public string? this[string property] => diagnostic.Properties.TryGetValue(property, out var value) ? value : null;

    public TNode? Enclosing<TNode>()
        where TNode : SyntaxNode => Node.FirstAncestorOrSelf<TNode>();

    public TextChange AddAttribute(MemberDeclarationSyntax member, string attribute) =>
        layout.AddAttribute(member, $"global::Devs.{attribute}");

    public TextChange AddMember(params string[] lines) => layout.AddLastMember(Class!, lines);

    public string PhaseArgument(string phase) => Snippets.PhaseArgument(Node, phase);

    /// <summary>A name that the class does not use yet.</summary>
    public string FreeName(string wanted)
    {
        while (!semanticModel.LookupSymbols(Node.SpanStart, name: wanted).IsEmpty)
            wanted += "Handler";
        return wanted;
    }
}

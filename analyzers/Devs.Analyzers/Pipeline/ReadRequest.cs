namespace Devs.Analyzers.Pipeline;

/// <summary>
/// A type that may be a model or a cell rule. If nothing that it depends on has changed, the request equals the earlier
/// one, and the pipeline does not read the type again.
/// </summary>
internal sealed class ReadRequest(SyntaxNode node, ProjectStamps stamps) : IEquatable<ReadRequest>
{
    readonly WeakReference<Compilation> compilation = stamps.Compilation;

    public SyntaxNode Node => node;

    /// <summary>The driver keeps the compilation alive while it reads the new requests.</summary>
    public Compilation Compilation
    {
        get
        {
            if (!compilation.TryGetTarget(out var target))
                throw new InvalidOperationException("The request has outlived its compilation.");
            return target;
        }
    }

    ulong Stamp { get; } = stamps.Of(node.SyntaxTree);

    public bool Equals(ReadRequest? other) => other is not null && node == other.Node && Stamp == other.Stamp;

    public override bool Equals(object? obj) => Equals(obj as ReadRequest);

    public override int GetHashCode() => Stamp.GetHashCode();
}

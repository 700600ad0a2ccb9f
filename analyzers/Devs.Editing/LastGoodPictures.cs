namespace Devs.Editing;

/// <summary>
/// Keeps, for each model whose code is now too broken to draw, the last snapshot in which it was not.
/// </summary>
internal sealed class LastGoodPictures
{
    readonly Dictionary<string, Snapshot> sources = [];

    Snapshot? current;

    /// <summary>The project's models, with those that an error hides for now.</summary>
    public List<ModelEntry> Models()
    {
        var present = current is null ? [] : Catalog.Models(current);
        var hidden = sources.Where(source => !present.Exists(entry => entry.Id == source.Key));
        var remembered = hidden.Select(source => Catalog.Models(source.Value).First(entry => entry.Id == source.Key));
        return [.. present.Concat(remembered).OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The snapshot to draw a model from.</summary>
    public Snapshot? SourceOf(string id) => sources.TryGetValue(id, out var source) ? source : current;

    public void Advance(Snapshot snapshot)
    {
        current = snapshot;
        foreach (var old in sources.Where(source => !IsOnlyHidden(source.Key, source.Value, snapshot)).ToList())
            sources.Remove(old.Key);
        foreach (var type in snapshot.Models.Where(CanBeDrawn))
            sources[ModelTypes.IdOf(type)] = snapshot;
    }

    // A component of an unknown type has no ports, so its couplings would vanish.
    static bool CanBeDrawn(INamedTypeSymbol type) =>
        !type.Parts().Any(part => Snapshot.IsBroken(part.SyntaxTree))
        && !type.GetMembers()
            .Any(member => member is IFieldSymbol or IPropertySymbol && member.ValueType()?.IsUnknown() == true);

    // Otherwise the user has deleted the model, renamed it or made it a plain class.
    static bool IsOnlyHidden(string id, Snapshot old, Snapshot now)
    {
        if (now.Compilation.Assembly.GetTypeByMetadataName(id) is { } type)
            return now.TypeOf(id) is not null
                || type.GetAttributes().Any(marker => marker.AttributeClass?.TypeKind == TypeKind.Error);

        var paths = old.TypeOf(id)?.Parts().Select(part => part.SyntaxTree.FilePath) ?? [];
        return paths.Any(path => now.Files.TryGetValue(path, out var tree) && Snapshot.IsBroken(tree));
    }
}

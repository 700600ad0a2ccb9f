using Devs.Analyzers.FlowAnalysis;

namespace Devs.Editing.Reading;

/// <summary>
/// What the lists need of one model. It holds no symbols, so it serves until the model's stamp changes.
/// </summary>
internal sealed record Listing(ulong Stamp, ModelEntry Entry, PaletteEntry? Palette, IReadOnlyList<string> Parts);

/// <summary>Lists a project's models, what can be a component, and the types that a port might carry.</summary>
internal static class Catalog
{
    public static List<ModelEntry> Models(Snapshot snapshot)
    {
        var listings = Listings(snapshot);
        HashSet<string> used = [.. listings.SelectMany(listing => listing.Parts)];
        var entries = listings.Select(listing =>
            listing.Entry with
            {
                IsRoot = listing.Entry.IsRoot && !used.Contains(listing.Entry.Id),
            }
        );
        return [.. entries.OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public static List<PaletteEntry> Palette(Snapshot snapshot)
    {
        snapshot.Settings.ReferencedModels ??=
        [
            .. Libraries(snapshot).SelectMany(library => Entries(snapshot, Project.ClassesIn(library.GlobalNamespace))),
        ];
        var own = Listings(snapshot).Select(listing => listing.Palette).OfType<PaletteEntry>();
        return
        [
            .. own.OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase),
            .. snapshot.Settings.ReferencedModels,
        ];
    }

    public static List<string> PayloadTypes(Snapshot snapshot)
    {
        var own = snapshot
            .Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>()
            .Where(type => type is { ContainingType: null, Arity: 0 } && (type.IsValueType || type.IsRecord))
            .Where(type => snapshot.SyntaxOf(type) is not null)
            .Select(type => type.Name);
        return
        [
            "NoValue",
            "int",
            "double",
            "string",
            "bool",
            .. own.Distinct().OrderBy(name => name, StringComparer.Ordinal),
        ];
    }

    /// <summary>The referenced assemblies that can hold models.</summary>
    public static IEnumerable<IAssemblySymbol> Libraries(Snapshot snapshot) =>
        snapshot
            .Compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly =>
                assembly.Name == "Devs"
                || assembly.Modules.SelectMany(module => module.ReferencedAssemblies).Any(used => used.Name == "Devs")
            )
            .OrderBy(assembly => assembly.Name, StringComparer.Ordinal);

    static List<Listing> Listings(Snapshot snapshot) => [.. snapshot.Models.Select(type => ListingOf(snapshot, type))];

    static Listing ListingOf(Snapshot snapshot, INamedTypeSymbol type)
    {
        var id = ModelTypes.IdOf(type);
        var stamp = snapshot.StampOf(type);
        if (snapshot.Settings.Listings.TryGetValue(id, out var known) && known.Stamp == stamp)
            return known;

        var file = snapshot.SyntaxOf(type)!.SyntaxTree.FilePath;
        var entry = new ModelEntry(
            id,
            type.Name,
            ModelTypes.KindOf(snapshot, type),
            ModelTypes.SummaryOf(type),
            file,
            IsRoot: !type.IsAbstract
        );
        var parts = ComponentTypesOf(snapshot, type)
            .OfType<INamedTypeSymbol>()
            .Where(part => !part.IsUnknown())
            .Select(ModelTypes.IdOf);
        return snapshot.Settings.Listings[id] = new(
            stamp,
            entry,
            Entries(snapshot, [type]).SingleOrDefault(),
            [.. parts.Distinct()]
        );
    }

    static IEnumerable<ITypeSymbol?> ComponentTypesOf(Snapshot snapshot, INamedTypeSymbol type) =>
        snapshot.DeclarationOf(type) switch
        {
            { WiringMethods.Count: > 0 } => snapshot
                .GraphOf(ModelTypes.IdOf(type))
                ?.Components.Select(part => part.ModelType)
                ?? [],
            { } declaration => declaration.Components.Select(component => component.Type),
            _ => [],
        };

    static IEnumerable<PaletteEntry> Entries(Snapshot snapshot, IEnumerable<INamedTypeSymbol> types) =>
        from type in types
        where !type.IsAbstract && type.IsModel() && type.ContainingType is not { IsGenericType: true }
        where snapshot.Compilation.IsSymbolAccessibleWithin(type, snapshot.Compilation.Assembly)
        let constructor = ModelTypes.ConstructorOf(snapshot, type)
        where constructor is not null
        orderby type.Name.ToUpperInvariant()
        select new PaletteEntry(
            ModelTypes.IdOf(type),
            type.Name,
            ModelTypes.KindOf(snapshot, type),
            ModelTypes.SummaryOf(type),
            type.ContainingAssembly.Name,
            [.. type.TypeParameters.Select(parameter => parameter.Name)],
            ModelTypes.ParametersOf(constructor),
            // An entry outlives its compilation, so it keeps no symbols.
            ModelTypes.PortsOf(snapshot, type).ConvertAll(port => port with { Symbol = null, Payload = null })
        );
}

using Devs.Analyzers.FlowAnalysis;

namespace Devs.Editing.Reading;

/// <summary>Lists a project's models, what can be a component, and the types that a port might carry.</summary>
internal static class Catalog
{
    public static List<ModelEntry> Models(Snapshot snapshot)
    {
        var componentTypes = snapshot.Models.SelectMany(type => ComponentTypesOf(snapshot, type));
        HashSet<ISymbol?> used = new(
            componentTypes.Select(type => type?.OriginalDefinition),
            SymbolEqualityComparer.Default
        );
        var entries = snapshot.Models.Select(type => new ModelEntry(
            ModelTypes.IdOf(type),
            type.Name,
            ModelTypes.KindOf(snapshot, type),
            ModelTypes.SummaryOf(type),
            snapshot.SyntaxOf(type)!.SyntaxTree.FilePath,
            IsRoot: !used.Contains(type) && !type.IsAbstract
        ));
        return [.. entries.OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public static List<PaletteEntry> Palette(Snapshot snapshot)
    {
        snapshot.Settings.ReferencedModels ??=
        [
            .. Libraries(snapshot).SelectMany(library => Entries(snapshot, Project.ClassesIn(library.GlobalNamespace))),
        ];
        return [.. Entries(snapshot, snapshot.Models), .. snapshot.Settings.ReferencedModels];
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

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Devs.Analyzers.Reading;

namespace Devs.Analyzers.FlowAnalysis;

/// <summary>The models of one compilation, as the rules see them.</summary>
internal sealed class Project
{
    // Bound code is large, and the rules visit a model at about the same time, so only the latest models are cached.
    const int MaxCachedModels = 64;

    static readonly ConditionalWeakTable<Compilation, Project> Projects = new();

    readonly ConcurrentDictionary<INamedTypeSymbol, ModelCode> cache = new(SymbolEqualityComparer.Default);
    readonly ConcurrentQueue<INamedTypeSymbol> cacheOrder = new();
    readonly Lazy<ILookup<ISymbol?, INamedTypeSymbol>> derivedTypes;

    Project(Compilation compilation)
    {
        Reader = ModelReader.For(compilation);
        derivedTypes = new(FindDerivedTypes);
    }

    public ModelReader Reader { get; }

    public static Project For(Compilation compilation) => Projects.GetValue(compilation, static key => new(key));

    /// <summary>The code of a class that is a model or derives from one, else null.</summary>
    public ModelCode? CodeOf(ITypeSymbol? type)
    {
        if (type?.OriginalDefinition is not INamedTypeSymbol { TypeKind: TypeKind.Class } definition)
            return null;
        if (cache.TryGetValue(definition, out var cached))
            return cached;
        if (Reader.Nearest(definition) is not { CanBeModel: true } model)
            return null;

        cacheOrder.Enqueue(definition);
        if (cacheOrder.Count > MaxCachedModels && cacheOrder.TryDequeue(out var oldest))
            cache.TryRemove(oldest, out _);
        return cache.GetOrAdd(definition, new ModelCode(this, definition, model));
    }

    /// <summary>The classes of this project that derive, directly or not, from one of its own.</summary>
    public IEnumerable<INamedTypeSymbol> DerivedTypesOf(INamedTypeSymbol type) =>
        type.IsSealed ? [] : derivedTypes.Value[type.OriginalDefinition];

    public static IEnumerable<INamedTypeSymbol> ClassesIn(INamespaceOrTypeSymbol container)
    {
        IEnumerable<INamespaceOrTypeSymbol> members = container is INamespaceSymbol space
            ? space.GetMembers()
            : container.GetTypeMembers();
        foreach (var member in members)
        {
            if (member is INamedTypeSymbol { TypeKind: TypeKind.Class } type)
                yield return type;
            foreach (var nested in ClassesIn(member))
                yield return nested;
        }
    }

    ILookup<ISymbol?, INamedTypeSymbol> FindDerivedTypes()
    {
        var pairs =
            from type in ClassesIn(Reader.Compilation.Assembly.GlobalNamespace)
            from ancestor in type.BaseType.AndBases()
            where Reader.IsInSource(ancestor)
            select (Base: ancestor.OriginalDefinition, Derived: type);
        return pairs.ToLookup(pair => pair.Base, pair => pair.Derived, SymbolEqualityComparer.Default);
    }
}

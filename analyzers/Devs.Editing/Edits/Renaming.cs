namespace Devs.Editing.Edits;

/// <summary>Renames a model or one of its elements, wherever the project names it.</summary>
internal static class Renaming
{
    public static string Apply(ModelScope model, Rename edit)
    {
        var element = edit.Element is null ? null : model.Editable<Element>(edit.Element);
        var symbol = element is null
            ? model.Type
            : element.Symbol ?? throw new EditException($"A {element.Category} has no name of its own.");
        if (edit.Name.Trim() == symbol.Name)
            return element?.Id ?? model.Graph.Id;

        var name = element is null or PhaseElement ? Snippets.Name(edit.Name) : model.NewName(edit.Name);
        if (
            element is null
            && !((INamespaceOrTypeSymbol)symbol.ContainingSymbol).GetTypeMembers(name, model.Type.Arity).IsEmpty
        )
            throw new EditException($"The project has a type {name} already. Choose another name.");
        if (element is PhaseElement && model.Declaration.Phase(name) is not null)
            throw new EditException($"{model.Graph.Name} has a phase {name} already.");

        RenameSymbol(model, symbol, name);
        if (
            element is PhaseElement phase
            && model.Declaration.Phase(phase.Name)!.Member is IPropertySymbol lifetime
            && lifetime.Name == StateGraphReader.LifetimeProperty(phase.Name)
        )
            RenameSymbol(model, lifetime, model.NewName(StateGraphReader.LifetimeProperty(name)));
        if (element is not null)
            return $"{element.Category}:{name}";

        var id = model.Graph.Id;
        return id.Remove(id.Length - symbol.MetadataName.Length)
            + name
            + symbol.MetadataName.Substring(symbol.Name.Length);
    }

    static void RenameSymbol(ModelScope model, ISymbol symbol, string name)
    {
        var snapshot = model.Snapshot;
        var constructors = (symbol as INamedTypeSymbol)?.Constructors.Where(constructor =>
            !constructor.IsImplicitlyDeclared
        ) ?? [];
        var declarations = symbol.Locations.Concat(constructors.SelectMany(constructor => constructor.Locations));
        var places = declarations
            .Where(place => snapshot.IsUsers(place.SourceTree))
            .Select(place => (Tree: place.SourceTree!, Span: place.SourceSpan))
            .ToList();
        foreach (var use in Uses.Of(snapshot, symbol))
        {
            ThrowIfHidden(snapshot, use, name);
            places.Add((use.Node.SyntaxTree, use.Span));
        }

        foreach (var (tree, span) in places.Distinct())
            model.Draft.Change(tree, new TextChange(span, name));
    }

    // The code would still compile, but would mean the local variable.
    static void ThrowIfHidden(Snapshot snapshot, Use use, string name)
    {
        var isQualified =
            use.Node.Parent is NameColonSyntax
            || (use.Node.Parent is MemberAccessExpressionSyntax access && access.Name == use.Node);
        if (use.Node is not SimpleNameSyntax || isQualified || use.Node.IsPartOfStructuredTrivia())
            return;

        var visible = snapshot.SemanticsOf(use.Node.SyntaxTree).LookupSymbols(use.Span.Start, name: name);
        if (visible.Any(other => other is ILocalSymbol or IParameterSymbol or IRangeVariableSymbol))
        {
            var place = snapshot.SpanOf(use.Node.GetLocation())!;
            throw new EditException(
                $"In line {place.Line} of {place.File}, '{name}' means something else. Choose another name."
            );
        }
    }
}

namespace Devs.Editing.Edits;

/// <summary>Adds components, and sets the arguments of their constructors.</summary>
internal static class ComponentEdits
{
    public static string Add(ModelScope model, AddComponent edit)
    {
        model.Require("coupled");
        var generic = model.Snapshot.TypeOf(edit.Type) ?? throw new EditException($"There is no model {edit.Type}.");
        if (Contains(model.Snapshot, generic, model.Type, []))
            throw new EditException(
                $"{generic.Name} cannot be a component of {model.Type.Name}, which would then contain itself."
            );

        var type = Construct(model, generic, edit.TypeArguments);
        var constructor = (type.IsAbstract ? null : ModelTypes.ConstructorOf(model.Snapshot, type))
            ?? throw new EditException($"{type.Name} has no constructor that {model.Type.Name} can call.");
        if (
            edit.Arguments?.Keys.FirstOrDefault(key =>
                constructor.Parameters.All(parameter => parameter.Name != key)
            ) is
            { } unknown
        )
            throw new EditException($"The constructor of {type.Name} has no parameter '{unknown}'.");

        var typeName = Import(model, type) ? WithoutNamespace(model, type) : model.NameOf(type);
        var name = Snippets.OrNull(edit.Name) is { } chosen
            ? model.NewName(chosen)
            : model.FreeName(char.ToLowerInvariant(type.Name[0]) + type.Name.Substring(1));
        var arguments =
            from parameter in constructor.Parameters
            let given = edit.Arguments is not null && edit.Arguments.TryGetValue(parameter.Name, out var text)
                ? Snippets.OrNull(text)
                : null
            where given is not null || !parameter.IsOptional
            select $"{Snippets.Escaped(parameter.Name)}: {(given is null ? Placeholder(model, parameter.Type, name) : ValueFor(parameter, given))}";
        var graph = model.Graph;
        var code = $"readonly {typeName} {name} = new({string.Join(", ", arguments)});";
        model.AddMember(
            model.Devs("Component"),
            code,
            graph.Components.Where(part => !part.Computed),
            [.. graph.Ports, .. graph.Variables]
        );
        return $"component:{name}";
    }

    public static string SetArgument(ModelScope model, SetArgument edit)
    {
        var component = model.Editable<ComponentElement>(edit.Element);
        if (
            StructureReader.CreationOf(component.Syntax, component.Name) is not { } creation
            || model.Snapshot.SymbolOf(creation) is not IMethodSymbol constructor
        )
            throw new EditException($"{component.Name} is not made by a plain 'new'. Edit its code.");

        var parameter = constructor.Parameters.FirstOrDefault(candidate => candidate.Name == edit.Parameter)
            ?? throw new EditException($"The constructor of {component.Type} has no parameter '{edit.Parameter}'.");
        var list = creation.ArgumentList;
        var old = StructureReader.ArgumentsFor(list, parameter);
        var tree = creation.SyntaxTree;
        if (Snippets.OrNull(edit.Value) is not { } typed)
        {
            if (!parameter.IsOptional && !parameter.IsParams)
                throw new EditException($"{component.Type} needs a value for '{parameter.Name}'.");

            // The arguments behind it would move to other parameters, unless they are named.
            old.ForEach(argument => model.Draft.Remove(argument));
            foreach (var later in constructor.Parameters.Skip(parameter.Ordinal + 1).Where(_ => old.Count != 0))
            {
                if (StructureReader.ArgumentsFor(list, later) is [{ NameColon: null } moved, ..])
                    model.Draft.Change(tree, SourceLayout.Insert(moved.SpanStart, $"{Snippets.Escaped(later.Name)}: "));
            }
        }
        else if (old.Count != 0)
        {
            model.Draft.Change(
                tree,
                new TextChange(
                    TextSpan.FromBounds(old[0].Expression.SpanStart, old[^1].Span.End),
                    ValueFor(parameter, typed)
                )
            );
        }
        else
        {
            var argument = $"{Snippets.Escaped(parameter.Name)}: {ValueFor(parameter, typed)}";
            var changes = list is null
                ? [SourceLayout.Insert(((ObjectCreationExpressionSyntax)creation).Type.Span.End, $"({argument})")]
                : new SourceLayout(tree).Append(list.Arguments, list.OpenParenToken, argument);
            model.Draft.Change(tree, changes);
        }

        return component.Id;
    }

    // "1, 2" for a params parameter becomes one collection.
    static string ValueFor(IParameterSymbol parameter, string typed)
    {
        var isList =
            parameter.IsParams
            && SyntaxFactory.ParseExpression($"[{typed}]") is CollectionExpressionSyntax { Elements.Count: > 1 };
        return Snippets.Expression(isList ? $"[{typed}]" : typed).ToString();
    }

    static bool Contains(Snapshot snapshot, ITypeSymbol? outer, INamedTypeSymbol inner, List<ISymbol> seen)
    {
        if (outer is not INamedTypeSymbol named || seen.Exists(named.OriginalDefinition.IsSameAs))
            return false;

        seen.Add(named.OriginalDefinition);
        var components = snapshot.DeclarationOf(named)?.Components ?? [];
        return named.IsOrDerivesFrom(inner)
            || components.Exists(component => Contains(snapshot, component.Type, inner, seen));
    }

    // Without type arguments, it carries what most ports here carry.
    static INamedTypeSymbol Construct(ModelScope model, INamedTypeSymbol generic, IReadOnlyList<string>? typed)
    {
        if (typed is { Count: > 0 } && typed.Count != generic.Arity)
            throw new EditException($"{generic.Short()} takes {generic.Arity} type arguments, not {typed.Count}.");
        if (generic.Arity == 0)
            return generic;
        if (typed is { Count: > 0 })
            return generic.Construct([.. typed.Select(model.Bind)]);
        if (generic.TypeParameters.FirstOrDefault(parameter => !parameter.ConstraintTypes.IsEmpty) is not null)
            return ConstructFromRule(model, generic);

        var ports = model.Graph.Ports.Concat(model.Graph.Components.SelectMany(component => component.Ports));
        var payloads = ports
            .Where(port => port.HasValue)
            .GroupBy(port => port.Type)
            .OrderByDescending(group => group.Count());
        var common = payloads.FirstOrDefault()?.First().Payload;
        var number = model.Snapshot.Compilation.GetSpecialType(SpecialType.System_Int32);
        return generic.Construct([
            .. generic.TypeParameters.Select(parameter =>
                common is null || (parameter.HasValueTypeConstraint && !common.IsValueType) ? number : common
            ),
        ]);
    }

    // The last type parameter of a cell space or a population is its rule, whose interface gives the others.
    static INamedTypeSymbol ConstructFromRule(ModelScope model, INamedTypeSymbol generic)
    {
        var contract = generic.TypeParameters[^1].ConstraintTypes.OfType<INamedTypeSymbol>().FirstOrDefault();
        var choices =
            from rule in model
                .Snapshot.Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
                .OfType<INamedTypeSymbol>()
            from face in rule.AllInterfaces
            where face.OriginalDefinition.IsSameAs(contract?.OriginalDefinition) && face.Arity == generic.Arity - 1
            select generic.Construct([.. face.TypeArguments, rule]);
        return choices.ToList() is [var only]
            ? only
            : throw new EditException($"Give the type arguments of {generic.Short()}.");
    }

    /// <summary>
    /// Imports the type's namespace, so that arguments can use it too, unless a name in the file could change its
    /// meaning.
    /// </summary>
    static bool Import(ModelScope model, INamedTypeSymbol type)
    {
        var space = type.ContainingNamespace;
        var root = (CompilationUnitSyntax)model.Class.SyntaxTree.GetRoot();
        if (space.IsGlobalNamespace || type.ContainingType is not null || root.Usings.LastOrDefault() is not { } last)
            return false;
        if (!model.Semantics.LookupNamespacesAndTypes(model.Inside, name: type.Name).IsEmpty)
            return false;

        var names = root.DescendantNodes().OfType<SimpleNameSyntax>();
        if (names.Any(name => !space.GetTypeMembers(name.Identifier.ValueText, name.Arity).IsEmpty))
            return false;

        model.Change(SourceLayout.Insert(last.FullSpan.End, $"using {space.ToDisplayString()};\n"));
        return true;
    }

    static string WithoutNamespace(ModelScope model, INamedTypeSymbol type) =>
        type.Arity == 0 ? type.Name : $"{type.Name}<{string.Join(", ", type.TypeArguments.Select(model.NameOf))}>";

    /// <summary>A value that compiles, for an argument that the user has yet to choose.</summary>
    static string Placeholder(ModelScope model, ITypeSymbol type, string component)
    {
        if (type is INamedTypeSymbol { DelegateInvokeMethod: { } function })
        {
            var parameters =
                function.Parameters.Length == 1 ? "_" : $"({string.Join(", ", function.Parameters.Select(_ => "_"))})";
            return $"{parameters} => {(function.ReturnsVoid ? "{ }" : Placeholder(model, function.ReturnType, component))}";
        }

        var number = model.Semantics.ClassifyConversion(model.Inside, SyntaxFactory.ParseExpression("1"), type);
        return type switch
        {
            { SpecialType: SpecialType.System_String } => $"\"{component}\"",
            { SpecialType: SpecialType.System_Boolean } => "true",
            { TypeKind: TypeKind.Enum } when type.GetMembers().OfType<IFieldSymbol>().FirstOrDefault() is { } first =>
                $"{model.NameOf(type)}.{first.Name}",
            _ when number.IsImplicit => "1",
            IArrayTypeSymbol { Rank: 1 } array => $"[{Placeholder(model, array.ElementType, component)}]",
            { TypeKind: TypeKind.Interface, ContainingNamespace.Name: "Generic" } => "[]",
            INamedTypeSymbol { IsReferenceType: true, IsAbstract: false } named
                when ModelTypes.ConstructorOf(model.Snapshot, named) is { } constructor
                    && constructor.Parameters.All(parameter => parameter.IsOptional) => "new()",
            _ => type.IsValueType ? "default" : "default!",
        };
    }
}

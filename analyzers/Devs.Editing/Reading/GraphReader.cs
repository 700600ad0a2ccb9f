using Devs.Analyzers.Reading;

namespace Devs.Editing.Reading;

/// <summary>Reads one model class as a graph whose elements know their places in the source.</summary>
internal sealed class GraphReader(Snapshot snapshot, INamedTypeSymbol type)
{
    static readonly string[] Roles =
    [
        "Initialize",
        "Output",
        "Internal",
        "External",
        "Confluent",
        "Couple",
        "Select",
        "Process",
    ];

    public Snapshot Snapshot => snapshot;

    public INamedTypeSymbol Type => type;

    public ModelDeclaration? Declaration { get; } = snapshot.DeclarationOf(type);

    /// <summary>The members that the project's own code declares, those of base classes first.</summary>
    public List<ISymbol> Members { get; } =
    [
        .. type.AndBases()
            .Reverse()
            .Where(level => snapshot.SyntaxOf(level) is not null)
            .SelectMany(level => level.GetMembers())
            .Where(member => !member.IsImplicitlyDeclared && snapshot.SyntaxOf(member) is not null),
    ];

    public ModelGraph Read()
    {
        var syntax = snapshot.SyntaxOf(type);
        var graph = new ModelGraph(ModelTypes.IdOf(type), type.Name, ModelTypes.KindOf(snapshot, type))
        {
            Symbol = type,
            Summary = ModelTypes.SummaryOf(type),
            Span = snapshot.SpanOf(syntax?.GetLocation()),
            ReadOnly = WhyReadOnly(type, syntax),
            Ports = ModelTypes.PortsOf(snapshot, type).ConvertAll(port => Placed(port, port.Symbol)),
            Variables = Variables(),
            Methods = ModelGraph.Numbered(Methods()),
        };
        return graph.Kind switch
        {
            "coupled" => new StructureReader(this).Read(graph),
            "atomic" => new StateGraphReader(this, graph).Read(),
            _ => graph,
        };
    }

    /// <summary>The element with the place of its declaration.</summary>
    public TElement Placed<TElement>(TElement element, ISymbol? symbol)
        where TElement : Element
    {
        var owner = symbol?.ContainingType is { TypeKind: TypeKind.Enum } phases
            ? phases.ContainingType
            : symbol?.ContainingType;
        return (TElement)((Element)Placed(element, snapshot.SyntaxOf(symbol), owner) with { Symbol = symbol });
    }

    public TElement Placed<TElement>(TElement element, SyntaxNode? syntax, INamedTypeSymbol? owner)
        where TElement : Element
    {
        var whole = syntax?.Parent is VariableDeclarationSyntax { Variables.Count: 1 } field ? field.Parent : syntax;
        return (TElement)(
            (Element)element with
            {
                Syntax = syntax,
                Span = snapshot.SpanOf(whole?.GetLocation()),
                ReadOnly = element.ReadOnly ?? WhyReadOnly(owner, syntax),
            }
        );
    }

    string? WhyReadOnly(INamedTypeSymbol? owner, SyntaxNode? syntax)
    {
        if (snapshot.SyntaxOf(type) is null)
            return $"Comes from {type.ContainingAssembly.Name}";
        if (syntax is null || !type.IsSameAs(owner?.OriginalDefinition))
            return $"Inherited from {(owner ?? type.BaseType)?.Name}";

        var path = syntax.SyntaxTree.FilePath;
        return snapshot.Settings.CanWrite(path) ? null : $"{path} is outside the project's folder";
    }

    List<VariableElement> Variables()
    {
        var primary = type.InstanceConstructors.Where(constructor =>
            snapshot.SyntaxOf(constructor) is TypeDeclarationSyntax
        );
        var parameters = primary.SelectMany(constructor => constructor.Parameters);
        var members = Members.Where(member => member is IFieldSymbol or IPropertySymbol { IsIndexer: false });
        var variables = members
            .Where(member => PortType.Of(member.ValueType()) is null && Declaration?.Component(member.Name) is null)
            .Where(member => member.ValueType() is not null)
            .Concat(parameters)
            .Select(symbol => Placed(VariableOf(symbol), symbol));
        return ModelGraph.Numbered(variables.OrderBy(variable => variable.Role != "parameter"));
    }

    VariableElement VariableOf(ISymbol symbol)
    {
        var role = symbol switch
        {
            IParameterSymbol => "parameter",
            IFieldSymbol => "field",
            _ => "property",
        };
        var value = ValueOf(snapshot.SyntaxOf(symbol));
        return new(symbol.Name, role, symbol.ValueType()!.Short(), value?.ToString());
    }

    /// <summary>The initializer, default or expression body of a field, parameter or property.</summary>
    public static ExpressionSyntax? ValueOf(SyntaxNode? declaration) =>
        declaration switch
        {
            VariableDeclaratorSyntax field => field.Initializer?.Value,
            ParameterSyntax parameter => parameter.Default?.Value,
            PropertyDeclarationSyntax property => property.Initializer?.Value ?? property.ExpressionBody?.Expression,
            _ => null,
        };

    IEnumerable<MethodElement> Methods()
    {
        foreach (var method in Members.OfType<IMethodSymbol>())
        {
            if (snapshot.SyntaxOf(method) is not MethodDeclarationSyntax syntax)
                continue;

            var role = DevsAttribute.On(method).Select(attribute => attribute.Name).FirstOrDefault(Roles.Contains);
            var signature = $"{syntax.ReturnType} {syntax.Identifier}{syntax.TypeParameterList}{syntax.ParameterList}";
            var element = new MethodElement(
                method.Name,
                role?.ToLowerInvariant() ?? "other",
                signature,
                Lines.BodyOf(syntax)
            );
            yield return Placed(element, method);
        }
    }
}

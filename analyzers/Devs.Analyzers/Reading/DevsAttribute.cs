namespace Devs.Analyzers.Reading;

/// <summary>
/// One use of one of our attributes. Arguments are read from the syntax, because the bound value of
/// <c>nameof(a.Out)</c> loses the <c>a</c>, and an attribute with a compile error has no bound values.
/// </summary>
internal sealed class DevsAttribute
{
    readonly AttributeData data;
    readonly AttributeSyntax syntax;

    DevsAttribute(AttributeData data, AttributeSyntax syntax)
    {
        this.data = data;
        this.syntax = syntax;
        Name = data.AttributeClass!.Name.Remove(data.AttributeClass.Name.Length - "Attribute".Length);
    }

    /// <summary>The name without its suffix, such as <c>HoldIn</c>.</summary>
    public string Name { get; }

    public INamedTypeSymbol Class => data.AttributeClass!;

    public AttributeSyntax Syntax => syntax;

    public Location Location => syntax.GetLocation();

    /// <summary>
    /// The positional arguments in the order of the parameters, with each array's elements spread out.
    /// </summary>
    public List<Argument> Arguments
    {
        get
        {
            var expressions = PositionalExpressions().SelectMany(Spread).ToList();
            var values = data.ConstructorArguments.SelectMany(Spread).ToList();
            var areBound = values.Count == expressions.Count;
            return
            [
                .. expressions.Select((expression, index) => new Argument(expression, areBound ? values[index] : null)),
            ];
        }
    }

    SeparatedSyntaxList<AttributeArgumentSyntax> ArgumentSyntaxes => syntax.ArgumentList?.Arguments ?? default;

    public static List<DevsAttribute> On(ISymbol symbol)
    {
        List<DevsAttribute> found = [];
        foreach (var data in symbol.GetAttributes())
        {
            if (data.AttributeClass is not { } type || !(type.IsDevsType() || type.IsProcessType("ProcessAttribute")))
                continue;
            if (!type.Name.EndsWith("Attribute", StringComparison.Ordinal))
                continue;
            if (data.ApplicationSyntaxReference?.GetSyntax() is AttributeSyntax syntax)
                found.Add(new(data, syntax));
        }

        return found;
    }

    /// <summary>The argument that sets a property, as in <c>Then = Idle</c>.</summary>
    public Argument? Named(string name)
    {
        var written = ArgumentSyntaxes.FirstOrDefault(argument =>
            argument.NameEquals?.Name.Identifier.ValueText == name
        );
        if (written is null)
            return null;

        foreach (var bound in data.NamedArguments)
        {
            if (bound.Key == name)
                return new(written.Expression, bound.Value);
        }

        return new(written.Expression, null);
    }

    IEnumerable<ExpressionSyntax> PositionalExpressions() =>
        ArgumentSyntaxes
            .Where(argument => argument.NameEquals is null)
            .Select((argument, position) => (argument.Expression, Ordinal: ParameterOrdinal(argument, position)))
            .OrderBy(argument => argument.Ordinal)
            .Select(argument => argument.Expression);

    int ParameterOrdinal(AttributeArgumentSyntax argument, int position)
    {
        if (argument.NameColon is null || data.AttributeConstructor is not { } constructor)
            return position;

        var name = argument.NameColon.Name.Identifier.ValueText;
        return constructor.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Ordinal ?? -1;
    }

    static IEnumerable<TypedConstant> Spread(TypedConstant value) =>
        value is { Kind: TypedConstantKind.Array, IsNull: false } ? value.Values : [value];

    static IEnumerable<ExpressionSyntax> Spread(ExpressionSyntax expression) =>
        expression switch
        {
            ArrayCreationExpressionSyntax { Initializer: { } items } => items.Expressions,
            ImplicitArrayCreationExpressionSyntax array => array.Initializer.Expressions,
            CollectionExpressionSyntax collection => collection
                .Elements.OfType<ExpressionElementSyntax>()
                .Select(element => element.Expression),
            _ => [expression],
        };
}

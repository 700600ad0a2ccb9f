namespace Devs.Analyzers.CellRules;

/// <summary>
/// Shows how pure a cell rule is, from all the code that its <c>Next</c> and the equality of its states can run. The
/// rule is as pure as the least pure operation in that code. Whatever is not listed here counts as unknown: a wrong
/// verdict would change results, while a missed one costs only speed.
/// </summary>
internal sealed partial class PurityCheck(Compilation compilation, CancellationToken cancellation)
{
    readonly HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
    readonly Queue<IMethodSymbol> unread = new();

    public Purity OfRule(INamedTypeSymbol rule)
    {
        var contracts = rule.AllInterfaces.Where(contract => contract.IsDevsType("ICellRule")).ToList();
        if (contracts is not [{ TypeArguments: [var state] } ruleContract] || !CanFollow(rule))
            return Purity.Unknown;

        var purity = Least(OfImplementation(rule, ruleContract, "Next"), OfEquality(state));
        foreach (var comparer in rule.AllInterfaces.Where(contract => contract.Name == "IEqualityComparer"))
            purity = Least(purity, OfImplementation(rule, comparer, "Equals"));

        // Receive could change such fields between two rounds.
        var hasFields = rule.GetMembers().Any(member => member is IFieldSymbol { IsStatic: false });
        if (!rule.IsReadOnly && (hasFields || rule.Parts().Any(part => part.ParameterList is not null)))
            purity = Least(purity, Purity.NoEffects);

        while (unread.Count != 0 && purity != Purity.Unknown)
            purity = Least(purity, OfBody(unread.Dequeue()));
        return purity;
    }

    static Purity Least(Purity one, Purity other) => one < other ? one : other;

    static Purity FullIf(bool condition) => condition ? Purity.Full : Purity.Unknown;

    Purity OfImplementation(INamedTypeSymbol rule, INamedTypeSymbol contract, string name) =>
        contract.GetMembers(name) is [var member]
        && rule.FindImplementationForInterfaceMember(member) is IMethodSymbol method
            ? OfCall(method)
            : Purity.Unknown;

    /// <summary>Of <c>EqualityComparer&lt;T&gt;.Default</c> for a type.</summary>
    Purity OfEquality(ITypeSymbol type)
    {
        if (KnownCode.IsPrimitive(type) || KnownCode.IsCdppValue(type))
            return Purity.Full;
        if (type is not INamedTypeSymbol { IsValueType: true } named)
            return Purity.Unknown;
        if (!seen.Add(named))
            return Purity.Full;
        if (named.IsTupleType)
            return named.TupleElements.Min(element => OfEquality(element.Type));

        // An interface could bring an Equals of its own.
        if (named.IsGenericType || !CanFollow(named) || named.AllInterfaces.Any(face => face.Name != "IEquatable"))
            return Purity.Unknown;

        var purity = Purity.Full;
        foreach (var member in named.GetMembers())
        {
            if (member is IFieldSymbol { IsStatic: false } field)
                purity = Least(purity, OfEquality(field.Type));
            if (
                member is IMethodSymbol { IsImplicitlyDeclared: false } method
                && method.Name.Split('.').Last() == "Equals"
            )
                purity = Least(purity, OfCall(method));
        }

        return purity;
    }

    /// <summary>Of a call, apart from the body of a method in source, which is read later.</summary>
    Purity OfCall(IMethodSymbol? method)
    {
        if (method is null)
            return Purity.Unknown;
        if (!IsInSource(method.ContainingType))
            return KnownCode.PurityOf(method);
        if (!CanFollow(method.ContainingType) || (method.IsOverridable() && !method.ContainingType.IsValueType))
            return Purity.Unknown;
        if (method.IsImplicitlyDeclared)
        {
            var isEquality = method.Name is "Equals" or "op_Equality" or "op_Inequality";
            return isEquality ? OfEquality(method.ContainingType) : Purity.Unknown;
        }

        // An attribute may have a tool rewrite the method after it is compiled.
        if (method.GetAttributes().Any(attribute => attribute.AttributeClass?.Name != "MethodImplAttribute"))
            return Purity.Unknown;
        if (seen.Add(method.OriginalDefinition))
            unread.Enqueue(method.OriginalDefinition);
        return Purity.Full;
    }

    Purity OfBody(IMethodSymbol method)
    {
        if (method.IsExtern || method.IsAsync || method.DeclaringSyntaxReferences is not [var declaration])
            return Purity.Unknown;

        var syntax = declaration.GetSyntax(cancellation);
        if (compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, cancellation) is not { } body)
            return Purity.Unknown;

        // A partial method that has no implementation yet has no block.
        var operations = body.DescendantsAndSelf().ToList();
        if (!operations.Exists(operation => operation is IBlockOperation))
            return Purity.Unknown;
        return operations.Min(operation => OfOperation(operation, method));
    }

    bool IsInSource(INamedTypeSymbol type) => type.ContainingAssembly.IsSameAs(compilation.Assembly);

    // Another generator can add to a partial type, and so change what a call means. A [State] type is partial for ours.
    bool CanFollow(INamedTypeSymbol type) =>
        IsInSource(type)
        && type.TypeKind is TypeKind.Struct or TypeKind.Class
        && (IsMarkedState(type) || !type.Parts().Any(part => part.Modifiers.Any(SyntaxKind.PartialKeyword)));

    static bool IsMarkedState(INamedTypeSymbol type) =>
        type.GetAttributes() is [{ AttributeClass: { Name: "StateAttribute", ContainingAssembly.Name: "Devs" } }];
}

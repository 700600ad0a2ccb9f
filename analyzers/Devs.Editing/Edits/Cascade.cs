using Devs.Analyzers.Reading;

namespace Devs.Editing.Edits;

/// <summary>
/// Removes an element with all that is defined in terms of it, as structured modelling does. Only models lose code:
/// a use anywhere else stays, and the error that it would become refuses the edit.
/// </summary>
internal sealed class Cascade(Draft draft)
{
    readonly Snapshot snapshot = draft.Snapshot;
    readonly Queue<ISymbol> pending = new();
    readonly HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);

    public static string? Remove(ModelScope model, Remove edit)
    {
        var element = model.Editable<Element>(edit.Element);
        if (element is ArcElement arc)
        {
            new ArcEdits(model).Remove(arc);
            return null;
        }

        if (element is PhaseElement phase)
        {
            if (model.Graph.Phases.Count == 1)
                throw new EditException(
                    $"{phase.Name} is the only phase of {model.Graph.Name}. Rename it, or add another first."
                );
            PhaseEdits.RemoveLifetimeProperty(model, phase.Name);
        }

        new Cascade(model.Draft).Run(element.Syntax!);
        return null;
    }

    /// <summary>Removes some arguments of an attribute, or the attribute if they are all that it has.</summary>
    public static void RemoveArguments(Draft draft, DevsAttribute attribute, List<Argument> arguments)
    {
        if (arguments.Count != 0 && arguments.Count == attribute.Arguments.Count)
            draft.Remove(attribute.Syntax);
        else
            arguments.ForEach(argument => draft.Remove(ItemOf(argument.Syntax)));
    }

    /// <summary>The item of a list that an attribute's argument is.</summary>
    public static SyntaxNode ItemOf(ExpressionSyntax argument) =>
        argument.Parent is InitializerExpressionSyntax ? argument : argument.Parent!;

    void Run(SyntaxNode first)
    {
        Take(first);
        while (pending.Count != 0)
        {
            var symbol = pending.Dequeue();
            if (symbol is IParameterSymbol parameter)
                TakeArguments(parameter);
            foreach (var use in Uses.Of(snapshot, symbol).Select(use => use.Node))
            {
                if (!Removal.IsInside(use, draft.IsRemoving) && !use.IsPartOfStructuredTrivia() && IsInModel(use))
                    TakeUser(use);
            }
        }
    }

    bool IsInModel(SyntaxNode node) =>
        node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } part
        && snapshot.SemanticsOf(part.SyntaxTree).GetDeclaredSymbol(part)?.IsModel() == true;

    /// <summary>Removes a node, and in turn the uses of what it declares.</summary>
    void Take(SyntaxNode node)
    {
        draft.Remove(node);
        var semantics = snapshot.SemanticsOf(node.SyntaxTree);
        var declarations = node switch
        {
            IfStatementSyntax branch => branch.Condition.DescendantNodes(),
            StatementSyntax or FieldDeclarationSyntax => node.DescendantNodesAndSelf(inner => inner is not BlockSyntax),
            _ => [node],
        };
        foreach (
            var symbol in declarations.Select(declaration => semantics.GetDeclaredSymbol(declaration)).OfType<ISymbol>()
        )
        {
            var isOfLambda = symbol is IParameterSymbol && node is not ParameterSyntax;
            if (symbol.CanBeReferencedByName && !isOfLambda && seen.Add(symbol))
                pending.Enqueue(symbol);
        }
    }

    void TakeUser(SyntaxNode use)
    {
        if (use.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute)
            TakeFromAttribute(attribute, use);
        else if (use.Parent is NameColonSyntax)
            return;
        else if (use.FirstAncestorOrSelf<StatementSyntax>() is { } statement)
            TakeStatement(statement, use);
        else if (
            use.Ancestors().FirstOrDefault(node => node is VariableDeclaratorSyntax or MemberDeclarationSyntax)
            is { } member
                and not (BaseTypeDeclarationSyntax or ConstructorDeclarationSyntax)
        )
            Take(member);
    }

    void TakeStatement(StatementSyntax statement, SyntaxNode use)
    {
        // An arc goes as a whole with the phase that it leads to.
        var isPick =
            use.Ancestors().OfType<ArgumentListSyntax>().FirstOrDefault()?.Parent
                is InvocationExpressionSyntax
                {
                    Expression: IdentifierNameSyntax { Identifier.Text: "HoldIn" or "PassivateIn" }
                }
            && snapshot.SymbolOf(use) is IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum };
        if (
            isPick
            && statement.Parent
                is BlockSyntax { Parent: IfStatementSyntax or ElseClauseSyntax or MethodDeclarationSyntax } block
        )
            statement = block;

        var member = statement.Ancestors().First(node => node is MemberDeclarationSyntax);
        var givesResult = statement
            .DescendantNodesAndSelf(node => node is not AnonymousFunctionExpressionSyntax)
            .Any(node => node is ReturnStatementSyntax { Expression: not null });
        if (givesResult || statement.Parent is MethodDeclarationSyntax)
        {
            Take(member);
            return;
        }

        // A statement that is the whole body of an "if" or a loop takes that with it.
        while (statement.Parent is StatementSyntax outer and not BlockSyntax)
            statement = outer;
        Take(statement);

        // A handler that has nothing left to do goes too.
        if (
            member is MethodDeclarationSyntax { Body: { } body, AttributeLists.Count: > 0 }
            && body.Statements.All(inner => Removal.IsGone(inner, draft.IsRemoving))
        )
            Take(member);
    }

    void TakeFromAttribute(AttributeSyntax syntax, SyntaxNode use)
    {
        var owner = syntax.Parent!.Parent!;
        var name = Uses.DevsName(snapshot, syntax);
        if (name is "InPort" or "OutPort" or "Restructure" or "Process")
        {
            Take(owner);
            return;
        }

        if (name is "Couple" or "HoldIn")
        {
            draft.Remove(syntax);
            return;
        }

        var target = snapshot.SemanticsOf(owner.SyntaxTree).GetDeclaredSymbol(owner);
        if (target is null || DevsAttribute.On(target).Find(found => found.Syntax == syntax) is not { } attribute)
            return;

        var items = attribute.Arguments.ConvertAll(argument => ItemOf(argument.Syntax));
        if (items.Find(item => item.Contains(use)) is not { } doomed)
            return;

        // A list that lost its last phase would mean every phase.
        draft.Remove(doomed);
        var listed = name == "External" && doomed != items[0] ? items.Skip(1) : items;
        if (!listed.All(draft.IsRemoving) && !(name == "External" && doomed == items[0]))
            return;

        draft.Remove(syntax);
        if (owner is MethodDeclarationSyntax && DevsAttribute.On(target).All(other => draft.IsRemoving(other.Syntax)))
            Take(owner);
    }

    // Callers stop passing a parameter that goes.
    void TakeArguments(IParameterSymbol parameter)
    {
        var files = snapshot.Files.Values.Where(tree => tree.ToString().Contains(parameter.ContainingType.Name));
        foreach (var list in files.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<ArgumentListSyntax>()))
        {
            if (
                list.Parent is not InvocationExpressionSyntax
                && snapshot.SymbolOf(list.Parent!)?.OriginalDefinition.IsSameAs(parameter.ContainingSymbol) == true
            )
                StructureReader.ArgumentsFor(list, parameter).ForEach(argument => draft.Remove(argument));
        }
    }
}

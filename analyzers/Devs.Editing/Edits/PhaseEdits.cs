namespace Devs.Editing.Edits;

/// <summary>
/// The edits of phases. A phase that can expire always has a <c>Then</c> or a handler, so that it compiles.
/// </summary>
internal static class PhaseEdits
{
    public static string NewEnum(string attribute, string indent, string phase) =>
        $"[{attribute}]\npublic enum Phase\n{{\n{indent}{phase},\n}}";

    public static string Add(ModelScope model, AddPhase edit)
    {
        model.Require("atomic");
        var name = Snippets.Name(edit.Name);
        var declaration = model.Declaration;
        if (declaration.Phase(name) is not null)
            throw new EditException($"{model.Graph.Name} has a phase {name} already.");
        if (declaration.Phases.Count != 0 && !declaration.OwnsPhases)
            throw new EditException($"{model.Graph.Name} inherits its phases, so add the phase to its base class.");

        if (model.Snapshot.SyntaxOf(declaration.PhaseEnum) is EnumDeclarationSyntax phases)
            model.Draft.Change(
                phases.SyntaxTree,
                new SourceLayout(phases.SyntaxTree).Append(phases.Members, phases.OpenBraceToken, name)
            );
        else
            model.AddMember(
                null,
                NewEnum(model.Devs("Phase"), model.Layout.UnitOf(model.Class), name),
                [],
                model.Graph.Ports
            );

        if (Snippets.OrNull(edit.Lifetime) is { } lifetime and not PhaseElement.Passive)
        {
            model.Draft.Commit();
            SetLifetime(model, name, lifetime);
        }

        return $"phase:{name}";
    }

    public static string Set(ModelScope model, SetPhase edit)
    {
        var phase = model.Editable<PhaseElement>(edit.Element);
        if (edit.Lifetime is not null && edit.Lifetime.Trim() != phase.Lifetime)
            SetLifetime(model, phase.Name, Snippets.OrNull(edit.Lifetime) ?? PhaseElement.Passive);
        foreach (var port in edit.Ignores?.Union(phase.Ignores) ?? [])
        {
            if (edit.Ignores!.Contains(port) == phase.Ignores.Contains(port))
                continue;

            model.Draft.Commit();
            if (edit.Ignores!.Contains(port))
                Ignore(model, phase.Name, port);
            else if (!StopIgnoring(model, phase.Name, port))
                throw new EditException(
                    $"The whole class ignores {port}. Draw an arc for it, or edit the class's [Ignores]."
                );
        }

        if (edit.Initial is true && !phase.Initial)
        {
            model.Draft.Commit();
            MakeInitial(model, phase.Id);
        }

        return phase.Id;
    }

    public static void Ignore(ModelScope model, string phase, string port)
    {
        if (!model.Graph.Ports.Any(candidate => candidate.IsInput && candidate.Name == port))
            throw new EditException($"{model.Graph.Name} has no input '{port}'.");

        var element = Named(model, phase);
        var argument = Snippets.PathArgument(port);
        if (ModelScope.AttributesOf(element.Symbol!, "Ignores").FirstOrDefault() is { } ignores)
            model.Draft.Change(ignores.Syntax.SyntaxTree, SourceLayout.AddArgument(ignores.Syntax, argument));
        else
            AddAttribute(model, element, $"{model.Devs("Ignores")}({argument})");
    }

    /// <summary>False if the phase itself does not ignore the port.</summary>
    public static bool StopIgnoring(ModelScope model, string phase, string port)
    {
        var attributes = model.Declaration is { OwnsPhases: true } own
            ? ModelScope.AttributesOf(own.Phase(phase)!.Field!, "Ignores")
            : [];
        var found = attributes.FindAll(attribute => attribute.Arguments.Exists(argument => argument.Name == port));
        foreach (var attribute in found)
            Cascade.RemoveArguments(
                model.Draft,
                attribute,
                attribute.Arguments.FindAll(argument => argument.Name == port)
            );
        return found.Count != 0;
    }

    /// <summary>
    /// Sets where a phase goes on to. A passive one gets the lifetime 1, or its arc would never be taken.
    /// </summary>
    public static void SetThen(ModelScope model, string phase, string? then)
    {
        var element = Named(model, phase);
        var argument = then is null ? null : Snippets.PhaseArgument(element.Syntax!, Snippets.Escaped(then));
        if (HoldInOf(element) is not { } holdIn)
            AddAttribute(model, element, $"{model.Devs("HoldIn")}(1{(then is null ? "" : $", Then = {argument}")})");
        else if (model.Declaration.Phase(phase)!.Then != then)
            model.SetNamed(holdIn, "Then", argument);
    }

    public static void MakePassive(ModelScope model, string phase)
    {
        if (HoldInOf(Named(model, phase)) is { } holdIn)
            model.Draft.Remove(holdIn);
        RemoveLifetimeProperty(model, phase);
    }

    /// <summary>
    /// Where a phase goes until the user draws its arc: to rest if the model can, and else round again.
    /// </summary>
    public static string RestingPhase(ModelScope model, string phase) =>
        model.Declaration.Phases.Find(other => other.Duration == DurationKind.Passive && other.Name != phase)?.Name
        ?? phase;

    static PhaseElement Named(ModelScope model, string phase) => model.Editable<PhaseElement>($"phase:{phase}");

    static AttributeSyntax? HoldInOf(PhaseElement phase) =>
        ModelScope.AttributesOf(phase.Symbol!, "HoldIn").FirstOrDefault()?.Syntax;

    static void AddAttribute(ModelScope model, PhaseElement phase, string attribute)
    {
        var member = (EnumMemberDeclarationSyntax)phase.Syntax!;
        var change = member.AttributeLists.LastOrDefault() is { } list
            ? SourceLayout.Insert(list.Attributes.Last().Span.End, $", {attribute}")
            : new SourceLayout(member.SyntaxTree).AddAttribute(member, attribute);
        model.Draft.Change(member.SyntaxTree, change);
    }

    static void SetLifetime(ModelScope model, string phase, string lifetime)
    {
        if (lifetime is PhaseElement.Passive or "∞" or "inf")
        {
            MakePassive(model, phase);
            return;
        }

        var element = Named(model, phase);
        var duration = DurationArgument(model, phase, lifetime);
        if (HoldInOf(element) is not { } holdIn)
        {
            var hasHandler = model.Declaration.HandlerFor(HandlerKind.Internal, null, phase)?.Phases.IsEmpty == false;
            var then =
                $"Then = {Snippets.PhaseArgument(element.Syntax!, Snippets.Escaped(RestingPhase(model, phase)))}";
            var arguments = string.Join(", ", new[] { duration, hasHandler ? null : then }.OfType<string>());
            AddAttribute(model, element, model.Devs("HoldIn") + (arguments.Length == 0 ? "" : $"({arguments})"));
            return;
        }

        var old = holdIn.ArgumentList?.Arguments.FirstOrDefault();
        if (old is { NameEquals: null } && duration is null)
            model.Draft.Remove(old);
        else if (old is { NameEquals: null })
            model.Draft.Replace(old, duration!);
        else if (duration is not null)
            model.Draft.Change(
                holdIn.SyntaxTree,
                old is null
                    ? SourceLayout.AddArgument(holdIn, duration)
                    : SourceLayout.Insert(old.SpanStart, $"{duration}, ")
            );
    }

    // An attribute takes only a constant or a member's name, so any other expression becomes a property.
    static string? DurationArgument(ModelScope model, string phase, string lifetime)
    {
        var expression = lifetime == PhaseElement.GivenOnEntry ? null : Snippets.Expression(lifetime);
        var property = StateGraphReader.LifetimeProperty(phase);
        var isMember = expression is IdentifierNameSyntax name && model.IsTaken(name.Identifier.ValueText);
        var number = expression is PrefixUnaryExpressionSyntax signed ? signed.Operand : expression;
        if (expression is null || isMember || number.IsKind(SyntaxKind.NumericLiteralExpression))
        {
            if (expression?.ToString() != property)
                RemoveLifetimeProperty(model, phase);
            return isMember ? $"nameof({expression})" : expression?.ToString();
        }

        var graph = model.Graph;
        if (LifetimeSyntax(model, phase) is { } old)
            model.Draft.Replace(old.ExpressionBody!.Expression, expression.ToString());
        else
            model.AddMember(
                null,
                $"double {model.NewName(property)} => {expression};",
                [],
                [.. graph.Ports, .. graph.Phases, .. graph.Variables]
            );
        return $"nameof({property})";
    }

    static PropertyDeclarationSyntax? LifetimeSyntax(ModelScope model, string phase) =>
        model
            .Graph.Variables.FirstOrDefault(variable =>
                variable.Name == StateGraphReader.LifetimeProperty(phase) && variable.ReadOnly is null
            )
            ?.Syntax
            is PropertyDeclarationSyntax { ExpressionBody: not null } property
            ? property
            : null;

    /// <summary>Removes the property that was written for a phase's lifetime, unless other code uses it too.</summary>
    public static void RemoveLifetimeProperty(ModelScope model, string phase)
    {
        var member = model.Declaration.Phase(phase)!.Member;
        if (
            LifetimeSyntax(model, phase) is { } property
            && model.Snapshot.SyntaxOf(member) == property
            && Uses.Of(model.Snapshot, member!).Count() == 1
        )
            model.Draft.Remove(property);
    }

    // The first member of the enum is the initial phase.
    static void MakeInitial(ModelScope model, string id)
    {
        var member = (EnumMemberDeclarationSyntax)model.Editable<PhaseElement>(id).Syntax!;
        var first = ((EnumDeclarationSyntax)member.Parent!).Members[0];
        var tree = member.SyntaxTree;
        var layout = new SourceLayout(tree);
        var next = member.GetLastToken().GetNextToken();
        var last = next.IsKind(SyntaxKind.CommaToken) ? next : member.GetLastToken();
        if (
            member != first
            && layout.StartsLine(first.SpanStart)
            && layout.StartsLine(member.SpanStart)
            && last.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia)
        )
        {
            // Whole lines move, with their comments.
            var lines = $"{member.GetLeadingTrivia().ToFullString()}{member},{last.TrailingTrivia.ToFullString()}";
            var moved = lines.TrimStart('\n') + (lines[0] == '\n' ? "\n" : "");
            model.Draft.Change(
                tree,
                SourceLayout.Insert(first.FullSpan.Start, moved),
                new(TextSpan.FromBounds(member.FullSpan.Start, last.FullSpan.End), "")
            );
        }
        else if (member != first)
        {
            model.Draft.Replace(first, member.ToString());
            model.Draft.Replace(member, first.ToString());
        }

        model.Draft.Commit();
        if (!model.Editable<PhaseElement>(id).Initial)
            throw new EditException("An [Initialize] handler picks the first phase. Edit its code.");
    }
}

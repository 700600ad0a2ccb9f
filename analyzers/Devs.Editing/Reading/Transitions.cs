using Devs.Analyzers.Description;

namespace Devs.Editing.Reading;

/// <summary>
/// What an atomic model does on one event in one phase. Its cases are null if the handler is more than a chain of
/// <c>if</c> and <c>else</c>. Only the code pane can then edit it.
/// </summary>
internal sealed record Transition(PhaseDeclaration Phase, HandlerDeclaration? Handler, MethodDeclarationSyntax? Method)
{
    public List<HandlerCase>? Cases { get; init; }

    /// <summary>The comments above the chain.</summary>
    public string? Heading { get; init; }

    /// <summary>The name that the code has for the message.</summary>
    public string? Parameter => Method?.ParameterList.Parameters.LastOrDefault()?.Identifier.Text;
}

/// <summary>Reads an atomic model's handlers as lists of cases.</summary>
internal sealed class Transitions
{
    readonly Snapshot snapshot;
    readonly ModelDeclaration model;
    readonly HashSet<string> pickers = ["HoldIn", "PassivateIn"];

    public Transitions(GraphReader reader)
    {
        snapshot = reader.Snapshot;
        model = reader.Declaration!;

        // A method picks a phase if it names one that does. An override may do anything.
        var methods = reader
            .Members.Where(member => member is IMethodSymbol { MethodKind: MethodKind.Ordinary } or IPropertySymbol)
            .ToList();
        while (methods.Find(IsNewPicker) is { } picker)
            pickers.Add(picker.Name);

        bool IsNewPicker(ISymbol method) =>
            !pickers.Contains(method.Name)
            && ((method is IMethodSymbol && method.IsOverridable()) || MayPick(snapshot.SyntaxOf(method)!));
    }

    public bool MayPick(SyntaxNode code) =>
        code.DescendantNodes().OfType<SimpleNameSyntax>().Any(name => pickers.Contains(name.Identifier.ValueText));

    public bool IsPhase(MemberAccessExpressionSyntax access) =>
        Analyzers.Reading.Argument.LastIdentifier(access.Expression) == model.PhaseEnum?.Name
        && model.Phase(access.Name.Identifier.ValueText) is not null;

    public Transition Of(HandlerKind kind, string? port, PhaseDeclaration phase)
    {
        var handler = model.HandlerFor(kind, port, phase.Name);
        if (handler is null || handler.Form == HandlerForm.Ignores)
        {
            // A Then alone is one case with no code.
            var hasThen = kind == HandlerKind.Internal && phase.Then is not null;
            return new(phase, null, null) { Cases = hasThen ? [new(null, "")] : [] };
        }

        var method = snapshot.SyntaxOf(handler.Method) as MethodDeclarationSyntax;
        var transition = new Transition(phase, handler, method);
        if (method is null || handler.Method!.IsOverridable())
            return transition;

        transition = WithCases(transition, method);
        var fallsThrough = transition.Cases is [.., { Condition: not null }];
        if (kind == HandlerKind.Internal && fallsThrough && phase.Then is not null)
            transition.Cases!.Add(new(null, ""));
        return transition;
    }

    /// <summary>Whether a handler's method also runs for another phase or event.</summary>
    public bool IsShared(Transition transition) =>
        transition.Handler is { } handler
        && (
            model.Handlers.Count(other => other.Method.IsSameAs(handler.Method)) > 1
            || model.Phases.Count(phase => model.HandlerFor(handler.Kind, handler.Port, phase.Name) == handler) > 1
        );

    Transition WithCases(Transition transition, MethodDeclarationSyntax method)
    {
        var body = method.Body;
        while (body?.Statements is [BlockSyntax inner] && !HasComments(body, except: [inner.Span]))
            body = inner;
        if (body?.Statements is not [IfStatementSyntax first])
        {
            var only = HandlerCase.Parse(null, body is null ? Lines.BodyOf(method) : Lines.Inside(body), this);
            return transition with { Cases = only is null ? null : [only] };
        }

        List<(ExpressionSyntax? Condition, StatementSyntax Body)> branches = [];
        for (StatementSyntax? next = first; next is not null; next = (next as IfStatementSyntax)?.Else?.Statement)
            branches.Add(next is IfStatementSyntax branch ? (branch.Condition, branch.Statement) : (null, next));

        // Writing the chain again would lose a comment between its branches.
        var heading = first.GetLeadingTrivia();
        var kept = branches
            .Select(branch => branch.Body is BlockSyntax ? branch.Body.Span : branch.Body.FullSpan)
            .Append(heading.FullSpan);
        if (
            HasComments(body, [.. kept])
            || branches.Exists(branch => branch.Condition is not null && MayPick(branch.Condition))
        )
            return transition;

        var cases = branches.ConvertAll(branch =>
            HandlerCase.Parse(branch.Condition?.ToString(), Lines.Inside(branch.Body), this) is { } parsed
                ? parsed with
                {
                    HasBraces = branch.Body is BlockSyntax,
                }
                : null
        );
        return transition with
        {
            Cases = cases.Contains(null) ? null : [.. cases.OfType<HandlerCase>()],
            Heading = Snippets.OrNull(Lines.Outdent("\n" + heading.ToFullString())),
        };
    }

    static bool HasComments(BlockSyntax block, List<TextSpan> except) =>
        block
            .DescendantTrivia()
            .Where(trivia => Snippets.IsComment(trivia) && block.Span.Contains(trivia.Span))
            .Any(comment => !except.Exists(span => span.Contains(comment.Span)));
}

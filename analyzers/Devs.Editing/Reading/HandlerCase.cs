namespace Devs.Editing.Reading;

/// <summary>One branch of a handler, which is one arc: some statements, some posts, and at most one pick.</summary>
/// <param name="Condition">Null for the branch that takes whatever is left.</param>
/// <param name="Code">Its statements as they are written, with their comments.</param>
internal sealed record HandlerCase(string? Condition, string Code)
{
    /// <summary>The phase that its code picks.</summary>
    public string? Pick { get; private init; }

    /// <summary>The place of the pick in <see cref="Code"/>.</summary>
    public TextSpan PickSpan { get; private init; }

    /// <summary>The duration that the pick gives. That of <c>PassivateIn</c> is "infinity".</summary>
    public string? Duration { get; private init; }

    public IReadOnlyList<Output> Posts { get; private init; } = [];

    /// <summary>The code without the pick, and without the posts that come last.</summary>
    public string? Action { get; private init; }

    public bool HasBraces { get; init; } = true;

    /// <summary>Takes a branch apart, or gives null if one arc cannot say what it does.</summary>
    /// <param name="condition">The branch's condition.</param>
    /// <param name="code">The branch's statements.</param>
    /// <param name="transitions">The model.</param>
    public static HandlerCase? Parse(string? condition, string code, Transitions transitions)
    {
        var block = Snippets.Block(code);
        var leavesEarly = block.DescendantNodes().Any(node => node is ReturnStatementSyntax or GotoStatementSyntax);
        var picks = block.Statements.Where(transitions.MayPick).ToList();
        if (block.ContainsDiagnostics || block.ContainsDirectives || leavesEarly || picks.Count > 1)
            return null;

        var parsed = new HandlerCase(condition, code);
        if (picks is [var pick])
        {
            if (PickOf(pick, transitions) is not var (phase, duration))
                return null;

            // An edit writes the pick last, which must not change what the code does.
            var later = block.Statements.Where(statement => statement.SpanStart > pick.SpanStart).ToList();
            var readsPick = later
                .SelectMany(statement => statement.DescendantTokens())
                .Any(token => token.Text is "CurrentPhase" or "Remaining");
            if (later.Count != 0 && (readsPick || duration is not (null or PhaseElement.Passive)))
                return null;

            // The block adds a brace and a line break.
            parsed = parsed with
            {
                Pick = phase,
                Duration = duration,
                PickSpan = new(pick.SpanStart - 2, pick.Span.Length),
            };
        }

        var rest = block.Statements.Except(picks).ToList();
        var posts = rest.AsEnumerable()
            .Reverse()
            .TakeWhile(statement => OutputOf(statement, "Post") is not null)
            .Reverse()
            .ToList();
        return parsed with
        {
            Posts = posts.ConvertAll(post => OutputOf(post, "Post")!),
            Action = Without(code, [.. posts, .. picks]),
        };
    }

    /// <summary>The output of a statement such as <c>Out.Send(x);</c>.</summary>
    public static Output? OutputOf(SyntaxNode node, string verb)
    {
        var expression = node is ExpressionStatementSyntax statement ? statement.Expression : node;
        if (
            expression
            is not InvocationExpressionSyntax
            {
                Expression: MemberAccessExpressionSyntax access,
                ArgumentList.Arguments: { Count: <= 1 } values
            }
        )
            return null;

        var isPort =
            access.Expression
            is IdentifierNameSyntax
                or ElementAccessExpressionSyntax { Expression: IdentifierNameSyntax };
        return isPort && access.Name.Identifier.Text == verb
            ? new(access.Expression.ToString(), values.FirstOrDefault()?.Expression.ToString())
            : null;
    }

    /// <summary>The code without some statements of its block. Their comments stay.</summary>
    public static string? Without(string code, IEnumerable<StatementSyntax> statements)
    {
        foreach (var statement in statements.OrderByDescending(statement => statement.SpanStart))
        {
            var before = code.Substring(0, statement.SpanStart - 2);
            var after = code.Substring(statement.Span.End - 2).TrimStart(' ');
            var fillsLine = before is "" or [.., '\n'] && after is ['\n', ..];
            code = before + (fillsLine ? after.Substring(1) : after);
        }

        return Snippets.OrNull(code);
    }

    static (string Phase, string? Duration)? PickOf(StatementSyntax statement, Transitions transitions)
    {
        if (
            statement
            is not ExpressionStatementSyntax
            {
                Expression: InvocationExpressionSyntax { Expression: IdentifierNameSyntax verb } call
            }
        )
            return null;

        var arguments = call.ArgumentList.Arguments;
        if (arguments is not [{ Expression: MemberAccessExpressionSyntax phase }, ..] || !transitions.IsPhase(phase))
            return null;

        var name = phase.Name.Identifier.ValueText;
        return (verb.Identifier.Text, arguments.Count) switch
        {
            ("HoldIn", 1) => (name, null),
            ("HoldIn", 2) => (name, arguments[1].Expression.ToString()),
            ("PassivateIn", 1) => (name, PhaseElement.Passive),
            _ => null,
        };
    }
}

namespace Devs.Editing.Reading;

/// <summary>
/// The condition of an arc in CD++'s terms: the message's value, a window of elapsed time, and the rest.
/// </summary>
internal sealed record ArcCondition(string? Value, TimeWindow? Window, string? Guard)
{
    public static ArcCondition Parse(string? condition, string? parameter)
    {
        string? value = null,
            from = null,
            to = null;
        List<ExpressionSyntax> rest = [];
        foreach (var term in condition is null ? [] : Terms(SyntaxFactory.ParseExpression(condition)))
        {
            var comparison = term as BinaryExpressionSyntax;
            var left = comparison?.Left.ToString();
            if (value is null && left == parameter && term.IsKind(SyntaxKind.EqualsExpression))
                value = Bare(comparison!.Right);
            else if (from is null && left == "Elapsed" && term.IsKind(SyntaxKind.GreaterThanOrEqualExpression))
                from = Bare(comparison!.Right);
            else if (to is null && left == "Elapsed" && term.IsKind(SyntaxKind.LessThanExpression))
                to = Bare(comparison!.Right);
            else
                rest.Add(term);

            // A term that comes first may protect the later ones, so those stay behind it.
            if (rest.Count != 0)
                return new(
                    value,
                    WindowOf(from, to),
                    Bare(SyntaxFactory.ParseExpression(condition!.Substring(term.SpanStart)))
                );
        }

        return new(value, WindowOf(from, to), null);
    }

    /// <summary>The same condition with what a user typed checked, and blanks left out.</summary>
    public ArcCondition Checked() => new(Check(Value), WindowOf(Check(Window?.From), Check(Window?.To)), Check(Guard));

    /// <summary>The condition as C#, or null if there is none.</summary>
    public string? ToCode(string parameter)
    {
        List<string> terms = [];
        if (Value is not null)
            terms.Add($"{parameter} == {Operand(Value)}");
        if (Window?.From is { } from)
            terms.Add($"Elapsed >= {Operand(from)}");
        if (Window?.To is { } to)
            terms.Add($"Elapsed < {Operand(to)}");
        if (Guard is not null)
            terms.Add(
                terms.Count != 0 && BindsLooserThanAnd(SyntaxFactory.ParseExpression(Guard)) ? $"({Guard})" : Guard
            );
        return Snippets.OrNull(string.Join(" && ", terms));
    }

    /// <summary>
    /// Whether one condition is seen to hold wherever another does, because the other has all its terms.
    /// </summary>
    public static bool Covers(string? wide, string? narrow) => !TermsOf(wide).Except(TermsOf(narrow)).Any();

    static IEnumerable<string> TermsOf(string? condition) =>
        condition is null ? [] : Terms(SyntaxFactory.ParseExpression(condition)).Select(Bare);

    static string? Check(string? code) =>
        Snippets.OrNull(code) is { } text ? Snippets.Expression(text).ToString() : null;

    static TimeWindow? WindowOf(string? from, string? to) => from is null && to is null ? null : new(from, to);

    static IEnumerable<ExpressionSyntax> Terms(ExpressionSyntax condition) =>
        condition is BinaryExpressionSyntax both && both.IsKind(SyntaxKind.LogicalAndExpression)
            ? [.. Terms(both.Left), both.Right]
            : [condition];

    static string Bare(ExpressionSyntax code) =>
        (code is ParenthesizedExpressionSyntax inner ? inner.Expression : code).ToString();

    static string Operand(string code)
    {
        var expression = SyntaxFactory.ParseExpression(code);
        var isArithmetic = expression is BinaryExpressionSyntax { OperatorToken.Text: "+" or "-" or "*" or "/" or "%" };
        var isLoose =
            expression is BinaryExpressionSyntax or IsPatternExpressionSyntax || BindsLooserThanAnd(expression);
        return isLoose && !isArithmetic ? $"({code})" : code;
    }

    static bool BindsLooserThanAnd(ExpressionSyntax code) =>
        code
            is ConditionalExpressionSyntax
                or AssignmentExpressionSyntax
                or BinaryExpressionSyntax { OperatorToken.Text: "||" or "??" };
}

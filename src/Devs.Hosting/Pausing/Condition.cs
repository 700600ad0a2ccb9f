using System.Text.RegularExpressions;

namespace Devs.Hosting.Pausing;

/// <summary>
/// What follows <c>if</c> in a breakpoint: comparisons that are joined by <c>and</c>. A mistake is a
/// <see cref="FormatException"/> in words for a user.
/// </summary>
internal sealed partial class Condition
{
    const string Message = "value";
    const string Example = "such as Beds.QueueLength.Value > 3";

    readonly List<Comparison> comparisons = [];

    public Condition(string text)
    {
        if (text is "")
            throw new FormatException($"if needs a comparison, {Example}");

        var rest = text;
        while (rest is not "")
        {
            var match = FirstComparison().Match(rest);
            if (!match.Success)
            {
                throw new FormatException(
                    $"{Quoted.Of(rest)} is not a comparison {Example}; use one of == != < <= > >=, "
                        + "put text that has spaces in quotes, and join comparisons with and"
                );
            }

            var groups = match.Groups;
            var path = groups["step"].Captures.Select(step => step.Value).ToArray();
            comparisons.Add(new(path, groups["operator"].Value, groups["constant"].Value));
            rest = rest[match.Length..];
        }
    }

    /// <summary>Whether a class has every field that it reads.</summary>
    public bool AppliesTo(TraceClass type) => MissingFrom(type) is null;

    /// <summary>The first field that it reads and a class lacks, or null.</summary>
    public string? MissingFrom(TraceClass type) =>
        comparisons.Find(comparison => !type.Fields.Any(field => comparison.StartsAt(field.Name)))?.FirstName;

    public bool HoldsFor(TraceClass type, TraceState state) =>
        HoldsFor([.. type.Fields.Select(field => (string?)field.Name).Zip(state.Fields)], "the model");

    /// <summary>A comparison names a member of the message, or all of it as <c>value</c>.</summary>
    public bool HoldsFor(TraceValue message)
    {
        if (message.IsNull && !comparisons.TrueForAll(comparison => comparison.StartsAt(Message)))
            return false;

        var members = message.Kind == TraceValueKind.Record ? message.GetParts() : [];
        return HoldsFor([.. members, (Message, message)], "the message");
    }

    public override string ToString() => string.Join(" and ", comparisons);

    // Every comparison is made, so that a mistake in a later one shows at once.
    bool HoldsFor(IReadOnlyList<(string? Name, TraceValue Value)> members, string owner) =>
        comparisons.Count(comparison => comparison.HoldsFor(members, owner)) == comparisons.Count;

    [GeneratedRegex(
        """
            ^ (?<step>[\p{L}_]\w*) (?: \.(?<step>\w+) | (?<step>\[[^\]]+\]) )*
            \s* (?<operator>==|!=|<=|>=|<|>|=)
            \s* (?<constant>"[^"]*" | [^\s"=<>&]+)
            (?: $ | \s+and\s+(?=\S) | \s*&&\s*(?=\S) )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex FirstComparison();
}

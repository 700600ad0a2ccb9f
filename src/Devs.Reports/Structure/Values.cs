namespace Devs.Reports.Structure;

/// <summary>What tables and plots show of a traced value.</summary>
internal static class Values
{
    const int MaxPlottedMembers = 4;

    /// <summary>The members of a record, or the entries of a dictionary.</summary>
    public static (string Name, TraceValue Value)[] Members(this TraceValue value) =>
        [.. value.GetParts().Where(part => part.Name is not null).Select(part => (part.Name!, part.Value))];

    /// <summary>
    /// What can be plotted: a number or truth value itself, under no name; the first numbers in a record or tuple;
    /// the size of a collection.
    /// </summary>
    public static (string Name, double Number)[] Numbers(this TraceValue value) =>
        value.Kind switch
        {
            TraceValueKind.Flag => [("", value.Flag == true ? 1 : 0)],
            TraceValueKind.Number when Finite(value) is { } number => [("", number)],
            TraceValueKind.List or TraceValueKind.Dictionary => [("Count", value.Count)],
            TraceValueKind.Record => NumbersOfRecord(value.GetParts()),
            TraceValueKind.Tuple => FirstNumbers(value.GetParts()),
            _ => [],
        };

    static (string, double)[] NumbersOfRecord(IReadOnlyList<(string? Name, TraceValue Value)> members) =>
        members switch
        {
            [var only] => only.Value.Numbers(),

            // Of a tally only the mean, and of a level only the value, says how things stand.
            [("Count", _), ("Mean", _) mean, ("Min", _), ("Max", _), ..] => FirstNumbers([mean]),
            [("Value", var value), ("Max", _)] => value.Numbers(),
            _ => FirstNumbers(members),
        };

    static (string, double)[] FirstNumbers(IReadOnlyList<(string? Name, TraceValue Value)> parts)
    {
        List<(string, double)> numbers = [];
        for (var place = 0; place < parts.Count && numbers.Count < MaxPlottedMembers; place++)
        {
            if (Finite(parts[place].Value) is { } number)
                numbers.Add((parts[place].Name ?? Invariant($"Item{place + 1}"), number));
        }

        return [.. numbers];
    }

    static double? Finite(TraceValue value) => value.Number is { } number && double.IsFinite(number) ? number : null;
}

using System.Globalization;

namespace Devs.Hosting.Pausing;

/// <summary>Compares a part of a traced value with a constant.</summary>
/// <param name="path">Names of members, and indexes or keys in their brackets.</param>
/// <param name="sign">The operator.</param>
/// <param name="constant">The constant, as it was typed.</param>
internal sealed class Comparison(string[] path, string sign, string constant)
{
    public string FirstName => path[0];

    bool IsOfOrder => sign[0] is '<' or '>';

    public bool StartsAt(string name) => name.Equals(FirstName, StringComparison.OrdinalIgnoreCase);

    /// <summary>It is false if the path leads through a null, or to an item that is not there.</summary>
    /// <param name="members">What its first name may be.</param>
    /// <param name="owner">What has those members, for an error.</param>
    /// <exception cref="FormatException">The value has no such part, or is not of the constant's sort.</exception>
    public bool HoldsFor(IReadOnlyList<(string? Name, TraceValue Value)> members, string owner)
    {
        var value = Find(members, FirstName) ?? throw NoMember(owner, FirstName, members);
        for (var depth = 1; depth < path.Length; depth++)
        {
            if (value.IsNull || PartOf(value, depth) is not { } part)
                return false;
            value = part;
        }

        return Compare(value.Unwrapped());
    }

    public override string ToString() => $"{PathTo(path.Length)} {sign} {constant}";

    static TraceValue? Find(IReadOnlyList<(string? Name, TraceValue Value)> members, string name)
    {
        var alike = members.Where(member => name.Equals(member.Name, StringComparison.OrdinalIgnoreCase));
        return alike
            .OrderBy(member => member.Name != name)
            .Select(member => (TraceValue?)member.Value)
            .FirstOrDefault();
    }

    static FormatException NoMember(string owner, string name, IEnumerable<(string? Name, TraceValue Value)> members)
    {
        var known = NameList.Of(members.Select(member => member.Name).OfType<string>());
        return new($"{owner} has no {Quoted.Of(name)}; it has {known}");
    }

    static bool HasParts(TraceValue value) =>
        value.Kind is TraceValueKind.Record or TraceValueKind.Dictionary or TraceValueKind.List or TraceValueKind.Tuple;

    static string Unquoted(string text) => text is ['"', .. var inner, '"'] ? inner : text;

    string PathTo(int depth) =>
        string.Concat(path.Take(depth).Select(step => step[0] == '[' ? step : $".{step}")).TrimStart('.');

    TraceValue? PartOf(TraceValue value, int depth)
    {
        var step = path[depth];
        var owner = PathTo(depth);
        if (!HasParts(value))
            throw new FormatException($"{owner} is {Quoted.Of(value.ToString())}, which has no parts");

        var parts = value.GetParts();
        if (step is ['[', .. var key, ']'])
            return ItemOf(value, Unquoted(key), owner);
        if (Find(parts, step) is { } member)
            return member;
        if (step.Equals("Count", StringComparison.OrdinalIgnoreCase))
            return new ValueCapture().Capture(value.Count);

        throw value.Kind == TraceValueKind.Record
            ? NoMember(owner, step, parts)
            : new FormatException($"{owner} has no {Quoted.Of(step)}; it has a Count, and items such as {owner}[0]");
    }

    static TraceValue? ItemOf(TraceValue collection, string key, string owner)
    {
        var items = collection.GetParts();
        if (collection.Kind is TraceValueKind.Record or TraceValueKind.Dictionary)
        {
            var entry = items.Where(item => item.Name == key).Select(item => (TraceValue?)item.Value).FirstOrDefault();
            return entry is null && items.Count < collection.Count ? throw OutOfSight() : entry;
        }

        if (!int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var index))
            throw new FormatException($"{owner} needs an index such as 0, not {Quoted.Of(key)}");
        if (index >= collection.Count)
            return null;
        return index < items.Count ? items[index].Value : throw OutOfSight();

        FormatException OutOfSight() =>
            new(Invariant($"only the first {items.Count} items of {owner} can be seen, and [{key}] is not among them"));
    }

    bool Compare(TraceValue value)
    {
        if (constant is "null" && !IsOfOrder)
            return IsMetByEquality(value.IsNull);
        if (value.IsNull)
            return sign is "!=";
        if (value.Number is { } number)
            return CompareNumber(number);

        var name = PathTo(path.Length);
        if (value.Kind == TraceValueKind.Record)
        {
            var members = NameList.Of(value.GetParts().Select(member => member.Name!));
            throw new FormatException($"{name} has members, so compare one of them: {members}");
        }

        if (HasParts(value))
            throw new FormatException($"{name} has items, so compare {name}.Count or one such as {name}[0]");
        if (IsOfOrder)
            throw new FormatException(
                $"{name} is {Quoted.Of(value.ToString())}, and {sign} needs a number; use == or !="
            );
        if (value.Flag is not { } flag)
            return IsMetByEquality(value.ToString() == Unquoted(constant));
        if (!bool.TryParse(constant, out var wanted))
            throw new FormatException($"{name} is true or false, and {Quoted.Of(constant)} is neither");
        return IsMetByEquality(flag == wanted);
    }

    bool CompareNumber(double number)
    {
        // A trace writes infinity as Inf.
        var numeral = constant is "Inf" or "-Inf" ? $"{constant}inity" : constant;
        if (!double.TryParse(numeral, NumberStyles.Float, CultureInfo.InvariantCulture, out var limit))
            throw new FormatException(
                $"{PathTo(path.Length)} is a number, and {Quoted.Of(constant)} is not one such as 12.5"
            );

        return sign switch
        {
            "<" => number < limit,
            "<=" => number <= limit,
            ">" => number > limit,
            ">=" => number >= limit,
            _ => IsMetByEquality(number.Equals(limit)),
        };
    }

    bool IsMetByEquality(bool areEqual) => areEqual != (sign is "!=");
}

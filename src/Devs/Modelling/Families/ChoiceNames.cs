namespace Devs.Families;

/// <summary>What choices and their values may be called, and how users write them.</summary>
internal static class ChoiceNames
{
    const int MaxListed = 24;

    public static string Checked(string name)
    {
        if (IsPlain(name) && !name.AsSpan().ContainsAny(".[]"))
            return name;
        throw new ArgumentException(
            $"\"{name}\" cannot name a choice or a part. A name is not empty, has no space at either end, and has none of = , . [ ]"
        );
    }

    public static string CheckedValue(string choice, string value)
    {
        if (IsPlain(value))
            return value;
        throw new ArgumentException(
            $"\"{value}\" cannot name a value of \"{choice}\". A name is not empty, has no space at either end, and has neither = nor a comma."
        );
    }

    /// <summary>
    /// Parses texts of the form <c>choice=value</c>, and checks them against the family. A repeat counts once.
    /// </summary>
    public static Pick[] Parse(Node family, IEnumerable<string> texts)
    {
        var picks = texts.SelectMany(SplitAtCommas).Select(text => ParseOne(family, text)).Distinct().ToArray();
        var conflict = picks.GroupBy(pick => pick.Choice).FirstOrDefault(same => same.Count() > 1);
        if (conflict is null)
            return picks;

        var problem = string.Join(" conflicts with ", conflict.Take(2));
        var values = List(family.ValuesOf(conflict.Key));
        throw new ArgumentException($"{problem}. Give \"{conflict.Key}\" one of: {values}.");
    }

    public static Pick ParseOne(Node family, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var choice, var value])
            throw new ArgumentException(
                $"\"{text}\" is not of the form choice=value. The choices are: {List(family.Choices)}."
            );

        var values = family.ValuesOf(choice);
        if (values.Contains(value))
            return new(choice, value);
        throw new ArgumentException(
            values.Any()
                ? $"Choice \"{choice}\" has no value \"{value}\". Its values are: {List(values)}."
                : $"The family has no choice \"{choice}\". Its choices are: {List(family.Choices)}."
        );
    }

    public static string List(IEnumerable<string> names) => NameList.Of(names.Distinct(), MaxListed);

    static string[] SplitAtCommas(string? text)
    {
        if (text is null)
            throw new ArgumentException("A choice is null.");
        return text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    static bool IsPlain(string? name) =>
        !string.IsNullOrEmpty(name)
        && name == name.Trim()
        && !name.AsSpan().ContainsAny("=,")
        && !name.Any(char.IsControl);
}

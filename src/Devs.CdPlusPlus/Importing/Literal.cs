namespace Devs.CdPlusPlus.Importing;

/// <summary>Writes values as C#.</summary>
internal static class Literal
{
    /// <summary>A string literal. Everything but plain ASCII is escaped.</summary>
    public static string Quote(string value) => $"\"{string.Concat(value.Select(Escape))}\"";

    /// <summary>
    /// Text for a documentation comment. Anything that could end the comment or be markup becomes <c>?</c>.
    /// </summary>
    public static string Prose(string value) =>
        string.Concat(value.Select(letter => letter is >= ' ' and <= '~' and not ('<' or '>' or '&') ? letter : '?'));

    /// <summary>
    /// A number. One that was rounded to single precision is written as the float that its author typed.
    /// </summary>
    public static string Of(double value) =>
        value switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            0 when double.IsNegative(value) => "-0.0",
            _ => OfFinite(value),
        };

    public static string Of(CdppValue value) =>
        value.IsTuple
            ? $"CdppValue.Tuple({string.Join(", ", value.Parts.Select(part => Of(part.Value)))})"
            : Of(value.First.Value);

    public static string Of(IEnumerable<int> numbers) =>
        string.Join(", ", numbers.Select(number => Invariant($"{number}")));

    static string Escape(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            >= ' ' and <= '~' => $"{letter}",
            _ => Invariant($"\\u{(int)letter:X4}"),
        };

    static string OfFinite(double value)
    {
        var asDouble = Invariant($"{value}");
        var asFloat = Invariant($"{(float)value}f");
        return (float)value == value && asFloat.Length < asDouble.Length ? asFloat : asDouble;
    }
}

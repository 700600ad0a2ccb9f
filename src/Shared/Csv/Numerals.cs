using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Devs.Csv;

/// <summary>
/// Reads numbers with a decimal point or a decimal comma. A number such as 1,234 can mean two things. The file's other
/// numbers settle which; if they do not, it is accepted only with the mark that is usual for the file's separator.
/// </summary>
internal sealed partial class Numerals
{
    static readonly SearchValues<char> DigitsAndPoint = SearchValues.Create("0123456789.");

    readonly char usualMark;
    readonly char? provenMark;

    /// <param name="usualMark">The decimal mark that goes with the file's separator.</param>
    /// <param name="numbers">The cells that hold numbers.</param>
    public Numerals(char usualMark, IEnumerable<string> numbers)
    {
        this.usualMark = usualMark;
        var marks = numbers.Select(MarkOf).OfType<char>().Distinct().ToList();
        provenMark = marks.Count == 1 ? marks[0] : null;
    }

    public static Numerals Plain { get; } = new('.', []);

    /// <summary>The number in a cell, or null if it holds something else.</summary>
    /// <exception cref="FormatException">It can mean two things.</exception>
    public double? NumberIn(Row row, int column)
    {
        var text = row.IsTyped(column) ? row[column] : Normalize(row[column]);
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>The number as the invariant culture writes it. Anything else comes back as it is.</summary>
    public string Normalize(string text)
    {
        if (IsPlain(text))
            return text;

        text = text.Replace('\u2212', '-');
        if (Ambiguous().Match(text) is { Success: true } match)
            return Disambiguate(text, match.Groups["mark"].Value[0]);

        if (Grouped().Match(text) is { Success: true } grouped)
            text = text.Replace(grouped.Groups["group"].Value, "");
        return text.ToLowerInvariant() switch
        {
            "inf" or "∞" => "Infinity",
            "-inf" or "-∞" => "-Infinity",
            _ => text.Replace(',', '.'),
        };
    }

    /// <summary>Whether the other numerals would give a cell the same meaning, or refuse it as these do.</summary>
    public bool Agrees(Numerals other, string text)
    {
        var match = Ambiguous().Match(text.Replace('\u2212', '-'));
        return !match.Success
            || IsDecimal(match.Groups["mark"].Value[0]) == other.IsDecimal(match.Groups["mark"].Value[0]);
    }

    // Most cells are digits with a point that cannot group thousands, and need no pattern.
    static bool IsPlain(ReadOnlySpan<char> text) =>
        text is not [.., '.', _, _, _] && !text.ContainsAnyExcept(DigitsAndPoint) && text.Count('.') <= 1;

    /// <summary>Whether a mark is the decimal one, or null if the file does not show that.</summary>
    bool? IsDecimal(char mark)
    {
        if (provenMark is { } proven)
            return mark == proven;
        return mark == usualMark ? true : null;
    }

    string Disambiguate(string text, char mark)
    {
        var asThousands = text.Replace($"{mark}", "");
        if (IsDecimal(mark) is not { } isDecimal)
        {
            var asFraction = text.Replace(mark, mark == ',' ? '.' : ',');
            throw new FormatException($"{Quoted.Of(text)} can mean two things; write {asThousands} or {asFraction}");
        }
        return isDecimal ? text.Replace(',', '.') : asThousands;
    }

    /// <summary>The decimal mark that a number proves its file to use, if it proves one.</summary>
    static char? MarkOf(string text)
    {
        text = text.Replace('\u2212', '-');
        if (Ambiguous().IsMatch(text))
            return null;

        var match = Fraction().Match(text);
        if (!match.Success)
            match = Grouped().Match(text);
        var mark = match.Groups["mark"];
        return mark.Success ? mark.Value[0] : null;
    }

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}(?<mark>[.,])[0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex("^[-+]?[0-9]*(?<mark>[.,])[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Fraction();

    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}(?<group>[.,'\u2019 \u00A0\u202F])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)(?<mark>[.,])[0-9]+)?$"
    )]
    private static partial Regex Grouped();
}

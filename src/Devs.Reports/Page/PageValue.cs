using System.Globalization;
using System.Text.RegularExpressions;
using Devs.Reports.Drawing;
using Devs.Reports.Structure;
using Devs.Reports.Summarising;

namespace Devs.Reports.Page;

/// <summary>
/// A value for the page: a number, a text, or a text followed by the name and number of each thing in it that can be
/// plotted.
/// </summary>
internal static partial class PageValue
{
    // JavaScript would round a longer whole number.
    const double MaxExact = 9e15;

    public static object Of(TraceValue traced)
    {
        var value = traced.Unwrapped();
        if (value.Number is { } number && Math.Abs(number) < MaxExact)
            return number;
        var text = Lettering.Shorten(RoundedText(value), EventList.MaxValueLength);
        return traced.Numbers() is { Length: > 0 } numbers
            ? numbers.SelectMany(member => PageJson.Row(member.Name, member.Number)).Prepend(text)
            : text;
    }

    /// <summary>The numbers in a record or collection get six digits. A text is left as it is.</summary>
    static string RoundedText(TraceValue value) =>
        value.Kind == TraceValueKind.Text ? value.Plain() : LongFraction().Replace(value.Plain(), Round);

    static string Round(Match number) =>
        Rounded.Ungrouped(double.Parse(number.ValueSpan, CultureInfo.InvariantCulture), digits: 6);

    [GeneratedRegex(@"(?<=[ \[])-?[0-9]+\.[0-9]{6,}(E[+-][0-9]+)?(?=[,\]}])")]
    private static partial Regex LongFraction();
}

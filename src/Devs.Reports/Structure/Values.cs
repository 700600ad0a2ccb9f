using System.Text.Json;

namespace Devs.Reports.Structure;

/// <summary>Takes traced values apart for tables and plots.</summary>
internal static class Values
{
    const int MostPlottedMembers = 4;

    /// <summary>A wrapper such as <c>Job(int Id)</c> reads as its one member.</summary>
    public static TraceValue Unwrapped(this TraceValue value) => value.Members() is [var only] ? only.Value.Unwrapped() : value;

    /// <summary>The value as a table shows it. A null and a message with no value are empty.</summary>
    public static string Plain(this TraceValue value) => value.Unwrapped() is { IsNull: false } inner ? inner.ToString() : "";

    public static (string Name, TraceValue Value)[] Members(this TraceValue value)
    {
        if (value.Json[0] != '{')
            return [];
        using var document = JsonDocument.Parse(value.Json);
        return [.. document.RootElement.EnumerateObject().Select(member => (member.Name, new TraceValue(member.Value.GetRawText())))];
    }

    /// <summary>What can be plotted: a number or truth value itself, under no name; the numeric members of an object; the length of a list.</summary>
    public static (string Name, double Number)[] Numbers(this TraceValue value) => value.Json[0] switch
    {
        '{' when value.Members() is var members => members is [var only] ? only.Value.Numbers()
            : [.. members.Where(member => Finite(member.Value) is not null).Take(MostPlottedMembers).Select(member => (member.Name, Finite(member.Value)!.Value))],
        '[' => [("Count", Length(value))],
        't' => [("", 1)],
        'f' => [("", 0)],
        _ => Finite(value) is { } number ? [("", number)] : [],
    };

    static double? Finite(TraceValue value) => value.Number is { } number && double.IsFinite(number) ? number : null;

    static int Length(TraceValue list)
    {
        using var document = JsonDocument.Parse(list.Json);
        return document.RootElement.GetArrayLength();
    }
}

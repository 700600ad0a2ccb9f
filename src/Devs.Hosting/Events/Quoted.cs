namespace Devs.Hosting.Events;

/// <summary>A user's text inside an error, on one line and of modest length.</summary>
internal static class Quoted
{
    const int Longest = 60;

    public static string Of(string text) => $"'{TraceValue.OneLine(text.Length <= Longest ? text : $"{text[..Longest]}...")}'";
}

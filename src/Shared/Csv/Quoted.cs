namespace Devs.Csv;

/// <summary>A user's text inside an error, on one line and of modest length.</summary>
internal static class Quoted
{
    const int MaxLength = 60;
    const int MaxListed = 40;

    public static string Of(string text)
    {
        var start = string.Concat(text.Take(MaxLength).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > MaxLength ? $"'{start}...'" : $"'{start}'";
    }

    public static string List(IReadOnlyCollection<string> texts) =>
        string.Join(", ", texts.Take(MaxListed).Select(Of)) + (texts.Count > MaxListed ? " and more" : "");
}

namespace Devs.Experiments.Output;

internal static class Prose
{
    /// <summary>Such as "a, b and c".</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
        };

    /// <summary>Such as "1 run" or "1,200 runs".</summary>
    public static string Counted(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}

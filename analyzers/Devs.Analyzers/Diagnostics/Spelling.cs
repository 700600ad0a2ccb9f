namespace Devs.Analyzers.Diagnostics;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    const int MaxListed = 8;

    public static string? Nearest(string name, IEnumerable<string> candidates) =>
        candidates
            .Where(candidate => IsClose(name, candidate))
            .OrderBy(candidate => Distance(name, candidate))
            .FirstOrDefault();

    /// <summary>
    /// The end of a message about an unknown name: the nearest name, or else a list of those that exist.
    /// </summary>
    public static string Hint(string name, IEnumerable<string> candidates)
    {
        var known = candidates.Distinct().ToList();
        if (Nearest(name, known) is { } nearest)
            return $"; did you mean '{nearest}'?";
        return $"; it has {NameList.Of(known, MaxListed)}";
    }

    static bool IsClose(string name, string candidate) =>
        Distance(name, candidate) <= Math.Max(name.Length, candidate.Length) / 2
        || name.StartsWith(candidate, StringComparison.OrdinalIgnoreCase);

    // The edit distance, ignoring case. Swapping two adjacent letters counts as one edit.
    static int Distance(string first, string second)
    {
        first = first.ToUpperInvariant();
        second = second.ToUpperInvariant();

        // edits[i][j] is the distance between the first i letters of one and the first j of the other.
        var edits = new int[first.Length + 1][];
        edits[0] = [.. Enumerable.Range(0, second.Length + 1)];
        for (var i = 1; i <= first.Length; i++)
        {
            edits[i] = new int[second.Length + 1];
            edits[i][0] = i;
            for (var j = 1; j <= second.Length; j++)
            {
                var byInsertOrDelete = Math.Min(edits[i - 1][j], edits[i][j - 1]) + 1;
                var byReplace = edits[i - 1][j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                edits[i][j] = Math.Min(byInsertOrDelete, byReplace);

                var isSwap = i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1];
                if (isSwap)
                    edits[i][j] = Math.Min(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }

        return edits[first.Length][second.Length];
    }
}

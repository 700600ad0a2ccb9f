namespace Devs.Workbench.Designing;

/// <summary>A stretch of lines that an edit replaces. <paramref name="Line"/> counts in the old text.</summary>
internal sealed record ChangedLines(string File, int Line, string Before, string After)
{
    // Lines further away than this are not searched for the end of a stretch.
    const int MaxDistance = 300;

    public static IEnumerable<ChangedLines> Between(string file, string? oldText, string? newText)
    {
        var before = oldText?.Split('\n') ?? [];
        var after = newText?.Split('\n') ?? [];
        for (int i = 0, j = 0; i < before.Length || j < after.Length; i++, j++)
        {
            if (i < before.Length && j < after.Length && before[i] == after[j])
                continue;

            var (removed, added) = Lengths(before.AsSpan(i), after.AsSpan(j));
            yield return new(
                file,
                i + 1,
                string.Join('\n', before[i..(i + removed)]),
                string.Join('\n', after[j..(j + added)])
            );
            i += removed;
            j += added;
        }
    }

    /// <summary>The fewest lines to skip on each side until two lines in a row agree again.</summary>
    static (int Removed, int Added) Lengths(ReadOnlySpan<string> before, ReadOnlySpan<string> after)
    {
        for (var distance = 1; distance <= MaxDistance; distance++)
        {
            for (
                var removed = Math.Max(0, distance - after.Length + 1);
                removed <= distance && removed < before.Length;
                removed++
            )
            {
                var added = distance - removed;
                var length = Math.Min(2, Math.Min(before.Length - removed, after.Length - added));
                var endsAlike = length == 2 || before.Length - removed == after.Length - added;
                if (endsAlike && before.Slice(removed, length).SequenceEqual(after.Slice(added, length)))
                    return (removed, added);
            }
        }

        return (before.Length, after.Length);
    }
}

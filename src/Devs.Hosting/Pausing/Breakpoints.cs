namespace Devs.Hosting.Pausing;

/// <summary>The numbered breakpoints. Each command gives its answer for the user.</summary>
internal sealed class Breakpoints
{
    readonly SortedDictionary<long, Breakpoint> all = [];
    long lastNumber;

    public string Add(string text, DevsModel root)
    {
        var breakpoint = BreakpointParser.Parse(root, text);
        all[++lastNumber] = breakpoint;
        return $"Set {Describe(lastNumber)}.";
    }

    public string List() =>
        all.Count == 0 ? "There are no breakpoints." : string.Join(Environment.NewLine, all.Keys.Select(Describe));

    /// <param name="number">Null for all.</param>
    public string Delete(long? number)
    {
        if (number is null)
            all.Clear();
        else if (!all.Remove(number.Value))
            throw new FormatException(Invariant($"there is no breakpoint {number}; break lists them"));
        return List();
    }

    public string? FirstHitBy(IReadOnlyList<TraceRecord> round)
    {
        foreach (var (number, breakpoint) in all)
        {
            if (breakpoint.ReasonToStopAt(round) is { } reason)
                return Invariant($"breakpoint {number}: {reason}");
        }

        return null;
    }

    string Describe(long number) => Invariant($"breakpoint {number}: {all[number].Description}");
}

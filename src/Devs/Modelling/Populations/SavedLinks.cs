namespace Devs.Populations;

/// <summary>The links of a population, member by member.</summary>
/// <param name="Counts">How many links each member has.</param>
/// <param name="Targets">Where each link leads.</param>
/// <param name="Weights">The weight of each link. It is empty if all weights are 1.</param>
internal readonly record struct SavedLinks(int[] Counts, int[] Targets, double[] Weights)
{
    /// <summary>Whether these could be the links of so many members.</summary>
    public bool Fit(int members)
    {
        if (Counts?.Length != members || Targets is null || Weights is null)
            return false;
        if (Weights.Length != 0 && Weights.Length != Targets.Length)
            return false;
        if (Targets.ContainsAnyExceptInRange(0, members - 1))
            return false;

        var start = 0;
        foreach (var count in Counts)
        {
            if (count < 0 || count > Targets.Length - start)
                return false;
            for (var link = start + 1; link < start + count; link++)
            {
                if (Targets[link - 1] >= Targets[link])
                    return false;
            }

            start += count;
        }

        return start == Targets.Length;
    }
}

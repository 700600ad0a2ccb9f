namespace Devs.Experiments.Searching;

/// <summary>How good a design seems to the search.</summary>
/// <param name="Design">The design.</param>
/// <param name="Loss">Its objective, where less is better.</param>
/// <param name="Slack">Its least slack if it meets all the limits, and else the sum of those that are negative.</param>
internal readonly record struct Score(DesignPoint Design, double Loss, double Slack)
{
    public bool IsFeasible => Slack >= 0;

    /// <summary>
    /// The best designs, best first. The optimum usually lies at a limit, so every third place goes to a design from
    /// the other side: one that beats all feasible designs, and misses the limits by least.
    /// </summary>
    public static List<Score> Fittest(IEnumerable<Score> scores, int count)
    {
        var sides = scores.ToLookup(one => one.IsFeasible);
        var order = sides[true].OrderBy(one => one.Loss).ThenByDescending(one => one.Slack).ToList();
        var infeasible = sides[false].OrderByDescending(one => one.Slack).ThenBy(one => one.Loss).ToList();
        var tempting = infeasible
            .Where(one => order is [var best, ..] && one.Loss < best.Loss)
            .Take(count / 3)
            .ToList();
        foreach (var (index, score) in tempting.Index())
            order.Insert(Math.Min((3 * index) + 1, order.Count), score);
        return [.. order.Union(infeasible).Take(count)];
    }
}

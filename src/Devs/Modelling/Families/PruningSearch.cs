using System.Numerics;

namespace Devs.Families;

/// <summary>The state of a depth-first search through a family, for the prunings that have the given choices.</summary>
internal sealed class PruningSearch(Pick[] given, Budget budget)
{
    readonly Dictionary<string, string> wanted = given.ToDictionary(pick => pick.Choice, pick => pick.Value);

    // The picks made so far. A choice that several parts share appears once for each part, and Earlier is the position
    // of its previous appearance, or -1.
    readonly List<(Pick Pick, int Earlier)> trail = [];

    // The position of each choice's last appearance on the trail.
    readonly Dictionary<string, int> latest = [];
    readonly HashSet<(Constraint Constraint, string Scope)> broken = [];

    public Budget Budget => budget;

    /// <summary>The constraints of the families that are being pruned.</summary>
    public List<ConstraintSite> Open { get; } = [];

    /// <summary>The place of the next pick.</summary>
    public int Mark => trail.Count;

    /// <summary>The constraints that have made the search backtrack.</summary>
    public IEnumerable<(Constraint Constraint, string Scope)> Broken => broken;

    /// <summary>A constraint that this search ignores.</summary>
    public (Constraint Constraint, string Scope)? Waived { get; init; }

    /// <summary>Gives the value of a choice to try first.</summary>
    public Func<string, IReadOnlyList<string>, string>? Prefer { get; init; }

    /// <summary>The choices made, each once.</summary>
    public Pick[] Picks => [.. trail.Where(step => step.Earlier < 0).Select(step => step.Pick)];

    /// <summary>Every pruning that has the given choices.</summary>
    public static IEnumerable<Pick[]> Prunings(Node family, Pick[] given)
    {
        var search = new PruningSearch(given, new Budget());
        foreach (var _ in search.Walk(family, Watchlist.Everything))
        {
            search.Budget.Renew();
            yield return search.Picks;
        }
    }

    /// <summary>The first pruning, or null if there is none.</summary>
    public Pick[]? First(Node family) => Walk(family, Watchlist.Everything).Select(_ => Picks).FirstOrDefault();

    /// <summary>Counts whose sum is the number of prunings that have the given choices.</summary>
    public IEnumerable<BigInteger> PartialCounts(Node family) =>
        Walk(family, Watchlist.Nothing.WithChoices(wanted.Keys));

    /// <summary>The values to try. A choice that is given, or that another part has made, keeps its value.</summary>
    public string[] Candidates(string choice, string[] values)
    {
        var settled = latest.TryGetValue(choice, out var place)
            ? trail[place].Pick.Value
            : wanted.GetValueOrDefault(choice);
        if (settled is null)
            return Prefer is null ? values : PreferredFirst(values, Prefer(choice, values.AsReadOnly()));
        return values.Contains(settled) ? [settled] : [];
    }

    /// <summary>
    /// Makes a pick, and returns false if it breaks a constraint. The caller must pop it in either case.
    /// </summary>
    public bool Push(Pick pick)
    {
        budget.Spend();
        trail.Add((pick, latest.GetValueOrDefault(pick.Choice, -1)));
        latest[pick.Choice] = trail.Count - 1;
        foreach (var site in Open)
        {
            if (site.Constraint.IsBrokenBy(pick, this, site) && !TryWaive(site))
                return false;
        }

        return true;
    }

    public void Pop()
    {
        var (pick, earlier) = trail[^1];
        trail.RemoveAt(trail.Count - 1);
        if (earlier < 0)
            latest.Remove(pick.Choice);
        else
            latest[pick.Choice] = earlier;
    }

    public bool Satisfies(ConstraintSite site) => site.Constraint.Holds(this, site) || TryWaive(site);

    /// <summary>The value of a choice that a constraint's family has made, or null.</summary>
    public string? ValueAt(ConstraintSite site, string choice) =>
        latest.TryGetValue(site.Scope + choice, out var place) && place >= site.Mark ? trail[place].Pick.Value : null;

    /// <summary>All the choices that a constraint's family has made.</summary>
    public Dictionary<string, string> ChoicesAt(ConstraintSite site)
    {
        var choices = new Dictionary<string, string>(trail.Count - site.Mark);
        foreach (var (pick, _) in trail.Skip(site.Mark))
            choices[pick.Choice[site.Scope.Length..]] = pick.Value;
        return choices;
    }

    static string[] PreferredFirst(string[] values, string preferred) =>
        [.. values.OrderBy(value => value != preferred)];

    IEnumerable<BigInteger> Walk(Node family, Watchlist watched) =>
        family.Expand(this, scope: "", watched).Where(_ => wanted.Keys.All(latest.ContainsKey));

    /// <summary>Whether a broken constraint is the waived one. Any other is recorded in <see cref="Broken"/>.</summary>
    bool TryWaive(ConstraintSite site)
    {
        if (Waived == (site.Constraint, site.Scope))
            return true;

        broken.Add((site.Constraint, site.Scope));
        return false;
    }
}

using Devs.Experiments.Deciding;

namespace Devs.Experiments.Page.Charts;

/// <summary>Designs in groups that differ only in one numeric factor, so that each group makes a curve.</summary>
internal sealed class Curves
{
    static readonly string[] Dashes = ["none", "7 3", "2 3", "9 3 2 3", "4 4", "12 4"];

    readonly List<IGrouping<string, Candidate>> groups;

    // Whether they are too many for a colour each, but a second numeric factor puts them in an order.
    readonly bool isGraded;

    Curves(Designs designs, FactorColumn factor)
    {
        Factor = factor;
        var others = designs.Varied.Where(other => other != factor).ToList();
        groups = [.. designs.All.GroupBy(design => FactorColumn.Describe(others, design))];
        isGraded = groups.Count > Dashes.Length && others is [{ IsNumeric: true }];
        if (isGraded)
            groups = [.. groups.OrderBy(group => others[0].NumberOf(group.First()))];
    }

    /// <summary>The factor along the bottom.</summary>
    public FactorColumn Factor { get; }

    public int Count => groups.Count;

    /// <summary>
    /// The curves along the numeric factor with the most levels, or null if a reader could not follow them.
    /// </summary>
    public static Curves? Find(Designs designs)
    {
        if (designs.Varied.Where(factor => factor.IsNumeric).MaxBy(factor => factor.Levels.Count) is not { } widest)
            return null;
        var curves = new Curves(designs, widest);
        var isLegible = curves.Count <= Dashes.Length || curves.isGraded;
        return isLegible && designs.All.Count >= 2 * curves.Count ? curves : null;
    }

    public void DrawOn(UprightPlot plot)
    {
        foreach (var (index, group) in groups.Index())
        {
            var style = StyleOf(index);
            plot.AddCurve(group, style);
            if (Count > 1 && (!isGraded || index == 0 || index == Count / 2 || index == Count - 1))
                plot.Explain("curve", group.Key, style);
        }
    }

    string StyleOf(int index) =>
        isGraded
            ? Invariant($"color:color-mix(in oklab,var(--last) {100 * index / (Count - 1)}%,var(--first))")
            : Invariant($"color:var(--curve{index});--dashes:{Dashes[index]}");
}

using Devs.Experiments.Deciding;
using Devs.Experiments.Output;

namespace Devs.Experiments.Page;

/// <summary>One factor, as some designs have it.</summary>
/// <param name="levels">Its level in each design that has it. A family's choice may arise in only some.</param>
/// <param name="designCount">How many designs there are.</param>
internal sealed class FactorColumn(List<FactorLevel> levels, int designCount)
{
    const int MaxLevelsListed = 12;

    public string Name { get; } = levels[0].Name;

    public string? Unit { get; } = levels[0].Unit;

    /// <summary>Its different levels, in the order in which they come.</summary>
    public IReadOnlyList<FactorLevel> Levels { get; } = [.. levels.Distinct()];

    public bool IsNumeric { get; } = levels.Count == designCount && levels.TrueForAll(one => one.Number is not null);

    public bool IsVaried => Levels.Count > 1 || levels.Count < designCount;

    public string Heading => Figures.Heading(Name, Unit);

    /// <summary>Such as "agents = 10, rule = Fifo".</summary>
    public static string Describe(IEnumerable<FactorColumn> factors, Candidate design) =>
        FactorLevel.Describe([.. factors.Select(factor => factor.LevelOf(design)).OfType<FactorLevel>()]);

    public FactorLevel? LevelOf(Candidate design) => design.Levels.FirstOrDefault(level => level.Name == Name);

    /// <summary>A design's level of a numeric factor.</summary>
    public double NumberOf(Candidate design) => LevelOf(design)!.Number!.Value;

    /// <summary>Its levels, or their range if they are many.</summary>
    public string DescribeLevels()
    {
        if (Levels.Count <= MaxLevelsListed)
            return Prose.List(Levels.Select(level => level.Shown));

        var count = Prose.Counted(Levels.Count, "level");
        if (!IsNumeric)
            return $"{count}, such as {Levels[0].Shown}";
        return $"{count} from {Levels.MinBy(one => one.Number)!.Shown} to {Levels.MaxBy(one => one.Number)!.Shown}";
    }
}

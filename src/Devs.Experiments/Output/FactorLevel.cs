using System.Runtime.CompilerServices;
using Devs.Experiments.Running;

namespace Devs.Experiments.Output;

/// <summary>The level that a point gives one factor.</summary>
/// <param name="Name">The factor's name.</param>
/// <param name="Text">The level, as a CSV file has it.</param>
/// <param name="Unit">The factor's unit, if it has one.</param>
internal sealed record FactorLevel(string Name, string Text, string? Unit = null)
{
    /// <summary>The name of the one factor of points that do not tell theirs.</summary>
    public const string Unnamed = "design";

    /// <summary>The level, if it is a number.</summary>
    public double? Number =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <summary>The level with its unit.</summary>
    public string Shown => Unit is not null && Number is { } number ? Figures.Exact(number, Unit) : Text;

    /// <summary>The level under a heading that has its unit.</summary>
    public string Bare => Unit is not null && Number is { } number ? Figures.Bare(number, Unit) : Text;

    /// <summary>Such as "agents = 10, speed = 2 m/s".</summary>
    public static string Describe(IReadOnlyList<FactorLevel> levels) =>
        levels is [{ Name: Unnamed, Number: null } only]
            ? only.Text
            : string.Join(", ", levels.Select(level => $"{level.Name} = {level.Shown}"));

    /// <summary>The parts of a point or, if it has none, the point as its only factor.</summary>
    /// <param name="point">The point.</param>
    /// <param name="names">The names for a tuple's items, or for the only factor.</param>
    public static FactorLevel[] Of(object point, IReadOnlyList<string> names) =>
        PartsOf(point, names) is [_, ..] parts ? parts : [new(names is [var name] ? name : Unnamed, Labels.Of(point))];

    /// <summary>The levels of a design, the items of a tuple, a pruning's choices, or a record's properties.</summary>
    public static FactorLevel[] PartsOf(object point, IReadOnlyList<string> names)
    {
        if (point is DesignPoint design)
            return [.. design.Factors.Zip(design.Levels).SelectMany(one => PartsOf(one.First, one.Second, design))];
        if (point is ITuple tuple)
            return [.. Enumerable.Range(0, tuple.Length).Select(index => ItemOf(tuple, index, names))];

        var type = point.GetType();
        if (type.GetProperty(nameof(Pruning<>.Choices))?.GetValue(point) is IReadOnlyDictionary<string, string> choices)
            return [.. choices.Select(choice => new FactorLevel(choice.Key, choice.Value))];
        if (!IsRecord(type))
            return [];

        return
        [
            .. type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
                .Where(property => property.GetIndexParameters().Length == 0)
                .Select(property => new FactorLevel(property.Name, Labels.Of(property.GetValue(point)))),
        ];
    }

    // A family's choice may have the name of another factor, or of another family's choice.
    static IEnumerable<FactorLevel> PartsOf(Factor factor, object level, DesignPoint design) =>
        from column in factor.ColumnsOf(level)
        let isPlain = design.Factors.Count == 1 || column.Name == factor.Name
        select new FactorLevel(isPlain ? column.Name : $"{factor.Name}.{column.Name}", column.Text, factor.Unit);

    static FactorLevel ItemOf(ITuple tuple, int index, IReadOnlyList<string> names) =>
        new(names.Count == tuple.Length ? names[index] : Invariant($"factor{index + 1}"), Labels.Of(tuple[index]));

    // The compiler gives every record this method.
    static bool IsRecord(Type type) =>
        type.GetMethod("PrintMembers", BindingFlags.Instance | BindingFlags.NonPublic) is not null;
}

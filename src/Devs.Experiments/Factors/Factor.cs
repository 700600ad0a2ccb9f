using System.Numerics;

namespace Devs.Experiments;

/// <summary>
/// Something that a study varies, with the values, or levels, that it may take. A <see cref="DesignPoint"/> gives each
/// factor one level.
/// </summary>
public abstract class Factor
{
    private protected Factor(string name, string? unit)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Unit = unit;
    }

    /// <summary>Its name in tables, files and pages.</summary>
    public string Name { get; }

    /// <summary>The unit of its levels, if they have one. With "%", a level is a share: 0.25 is shown as 25%.</summary>
    public string? Unit { get; }

    /// <summary>How many levels it has.</summary>
    internal abstract BigInteger Count { get; }

    /// <summary>All its levels, lazily and in order.</summary>
    internal abstract IEnumerable<object> Levels { get; }

    /// <summary>A moderate level, from which a search can start.</summary>
    internal virtual object Middle => Levels.First();

    /// <summary>Its least and greatest levels, if they have an order.</summary>
    internal virtual (object Low, object High) Ends => (Middle, Middle);

    /// <summary>The whole numbers from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    /// <param name="name">What it is called.</param>
    /// <param name="low">The first level.</param>
    /// <param name="high">The last level.</param>
    /// <param name="step">The distance between levels. The last may be shorter.</param>
    /// <param name="unit">See <see cref="Unit"/>.</param>
    public static Factor<int> Whole(string name, int low, int high, int step = 1, string? unit = null) =>
        new RangeFactor<int>(name, low, high, step, unit);

    /// <summary>The real numbers from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    /// <param name="name">What it is called.</param>
    /// <param name="low">The first level.</param>
    /// <param name="high">The last level.</param>
    /// <param name="step">
    /// The least difference that matters. By default, the power of ten that cuts the range into 1,000 to 10,000 parts.
    /// </param>
    /// <param name="unit">See <see cref="Unit"/>.</param>
    public static Factor<double> Real(string name, double low, double high, double? step = null, string? unit = null) =>
        new RangeFactor<double>(name, low, high, step, unit);

    /// <summary>Alternatives in no order, such as the members of an enum. <c>ToString</c> names each.</summary>
    public static Factor<T> Named<T>(string name, params IEnumerable<T> levels)
        where T : notnull => new NamedFactor<T>(name, levels);

    /// <summary>The ways to share out a total among some places, such as 60 slots among six buffers.</summary>
    /// <param name="name">What it is called.</param>
    /// <param name="total">What the parts add up to.</param>
    /// <param name="parts">How many there are, up to 1,000.</param>
    /// <param name="atLeast">The least that any part gets.</param>
    public static Factor<int[]> Split(string name, int total, int parts, int atLeast = 0) =>
        new SplitFactor(name, total, parts, atLeast);

    /// <summary>The prunings of a family of models, which may be too many to list.</summary>
    public static Factor<Pruning<T>> Family<T>(string name, ModelFamily<T> family) => new FamilyFactor<T>(name, family);

    /// <summary>Its <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>A level as text that tells it from the others, and is the same in every culture.</summary>
    internal abstract string TextOf(object level);

    /// <summary>The level that has this text, or null if there is none.</summary>
    internal abstract object? Parse(string text);

    /// <summary>What it may be, in words.</summary>
    internal abstract string Describe();

    /// <summary>The parts of a level that deserve a column each, with their names.</summary>
    internal virtual IEnumerable<(string Name, string Text)> ColumnsOf(object level) => [(Name, TextOf(level))];

    /// <summary>A level as numbers, in which similar levels are close. Those that it does not name are 0.</summary>
    internal virtual IEnumerable<(string Name, double Value)> CoordinatesOf(object level) =>
        ColumnsOf(level).Select(column => ($"{column.Name}={column.Text}", 1.0));

    /// <summary>How a level lies at an end of the range, such as "its highest level", or null.</summary>
    internal virtual string? EdgeOf(object level) => null;

    /// <summary>Any level, at random.</summary>
    internal abstract object Draw(RandomStream random);

    /// <summary>A level near another.</summary>
    /// <param name="level">Where to start.</param>
    /// <param name="reach">From 0, for the least change there is, to 1, for one that may cross half the range.</param>
    /// <param name="random">Chooses the change.</param>
    internal abstract object Mutate(object level, double reach, RandomStream random);

    /// <summary>A level on the line through two others: the first at weight 0, and the second at 1.</summary>
    internal virtual object Blend(object first, object second, double weight, RandomStream random) =>
        random.NextDouble() < weight ? second : first;

    /// <summary>The level at a place among <see cref="Levels"/>, or null if its levels cannot be numbered.</summary>
    internal virtual object? Numbered(long index) => null;
}

/// <summary>A factor whose levels are of one type. <see cref="DesignPoint.Get"/> reads its level.</summary>
public abstract class Factor<T> : Factor
{
    private protected Factor(string name, string? unit = null)
        : base(name, unit) { }

    /// <summary>A level as the user's code gets it.</summary>
    internal virtual T ValueOf(object level) => (T)level;
}

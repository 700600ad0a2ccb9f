namespace Devs.Experiments;

/// <summary>One design: a level for each of some <see cref="Factor"/>s.</summary>
public sealed class DesignPoint : IEquatable<DesignPoint>
{
    const string Separator = ", ";

    readonly Factor[] factors;
    readonly object[] levels;
    readonly string label;

    internal DesignPoint(IEnumerable<Factor> factors, IEnumerable<object> levels)
    {
        this.factors = [.. factors];
        this.levels = [.. levels];
        var texts = this.factors.Zip(this.levels, (factor, level) => $"{factor.Name}={factor.TextOf(level)}");
        label = string.Join(Separator, texts);
    }

    internal IReadOnlyList<Factor> Factors => factors;

    /// <summary>The level of each factor, in their order.</summary>
    internal IReadOnlyList<object> Levels => levels;

    /// <summary>The level of a factor.</summary>
    /// <exception cref="KeyNotFoundException">The factor is not among those of the study.</exception>
    public T Get<T>(Factor<T> factor)
    {
        ArgumentNullException.ThrowIfNull(factor);
        var index = Array.IndexOf(factors, factor);
        if (index >= 0)
            return factor.ValueOf(levels[index]);

        var hasNamesake = Array.Exists(factors, other => other.Name == factor.Name);
        throw new KeyNotFoundException(
            hasNamesake
                ? $"The design has another factor called \"{factor}\". Make each factor once, in a variable."
                : $"The factor \"{factor}\" is not among the design's: {NameList.Of(factors.Select(one => one.Name))}."
        );
    }

    /// <summary>Whether both give the same levels to factors of the same names.</summary>
    public bool Equals(DesignPoint? other) => other?.label == label;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as DesignPoint);

    /// <inheritdoc/>
    public override int GetHashCode() => label.GetHashCode(StringComparison.Ordinal);

    /// <summary>Such as <c>agents=10, rule=Fifo</c>, in every culture.</summary>
    public override string ToString() => label;

    /// <summary>The design that reads like this, or null if these factors give none.</summary>
    internal static DesignPoint? Parse(IReadOnlyList<Factor> factors, string label)
    {
        List<object> levels = [];
        var rest = label;
        foreach (var (index, factor) in factors.Index())
        {
            var start = $"{factor.Name}=";
            if (!rest.StartsWith(start, StringComparison.Ordinal))
                return null;

            var end = rest.Length;
            if (index + 1 < factors.Count)
                end = rest.IndexOf($"{Separator}{factors[index + 1].Name}=", start.Length, StringComparison.Ordinal);
            if (end < 0 || factor.Parse(rest[start.Length..end]) is not { } level)
                return null;
            levels.Add(level);
            rest = rest[Math.Min(rest.Length, end + Separator.Length)..];
        }
        return new(factors, levels);
    }
}

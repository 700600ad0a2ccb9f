using System.Numerics;
using Devs.Experiments.Running;

namespace Devs.Experiments;

/// <summary>Alternatives in no order.</summary>
internal sealed class NamedFactor<T> : Factor<T>
    where T : notnull
{
    readonly T[] levels;
    readonly string[] texts;

    public NamedFactor(string name, IEnumerable<T> levels)
        : base(name)
    {
        ArgumentNullException.ThrowIfNull(levels);
        this.levels = [.. levels];
        texts = Array.ConvertAll(this.levels, Labels.Of);
        if (texts.Length == 0 || Array.Exists(this.levels, level => level is null))
            throw new ArgumentException($"The factor \"{name}\" needs at least one level, and none may be null.");
        if (texts.CountBy(text => text).FirstOrDefault(text => text.Value > 1).Key is { } repeated)
        {
            throw new ArgumentException(
                $"Two levels of the factor \"{name}\" read {repeated}. Give them a ToString that tells them apart."
            );
        }
    }

    internal override BigInteger Count => levels.Length;

    internal override IEnumerable<object> Levels => levels.Cast<object>();

    internal override string TextOf(object level) => Labels.Of(level);

    internal override object? Parse(string text) => Array.IndexOf(texts, text) is >= 0 and var at ? levels[at] : null;

    internal override string Describe() => NameList.Of(texts);

    internal override object Numbered(long index) => levels[index];

    internal override object Draw(RandomStream random) => levels[random.Next(levels.Length)];

    internal override object Mutate(object level, double reach, RandomStream random)
    {
        if (levels.Length == 1)
            return level;
        var present = Array.IndexOf(texts, TextOf(level));
        return levels[(present + 1 + random.Next(levels.Length - 1)) % levels.Length];
    }
}

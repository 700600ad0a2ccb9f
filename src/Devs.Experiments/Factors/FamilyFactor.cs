using System.Numerics;

namespace Devs.Experiments;

/// <summary>
/// The prunings of a family. A search changes them choice by choice, and the family keeps them valid.
/// </summary>
internal sealed class FamilyFactor<T> : Factor<Pruning<T>>
{
    readonly ModelFamily<T> family;

    public FamilyFactor(string name, ModelFamily<T> family)
        : base(name)
    {
        ArgumentNullException.ThrowIfNull(family);
        if (!family.Prunings().Any())
            throw new ArgumentException($"The family of the factor \"{name}\" has no valid pruning.");
        this.family = family;
        FillCaches();
    }

    internal override BigInteger Count => family.Count();

    internal override IEnumerable<object> Levels => family.Prunings();

    internal override object Middle => family.PruneBy((_, values) => values[(values.Count - 1) / 2]);

    internal override string TextOf(object level) => $"({level})";

    internal override object? Parse(string text)
    {
        try
        {
            var pruning = text is ['(', _, .., ')'] ? family.Prune(text[1..^1]) : family.Prunings().First();
            return TextOf(pruning) == text ? pruning : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    internal override string Describe() => "a family of models";

    internal override IEnumerable<(string Name, string Text)> ColumnsOf(object level) =>
        ValueOf(level).Choices.Select(choice => (choice.Key, choice.Value));

    internal override object Draw(RandomStream random) => family.PruneBy((_, values) => AnyOf(values, random));

    internal override object Mutate(object level, double reach, RandomStream random)
    {
        var choices = ValueOf(level).Choices;
        if (choices.Count == 0)
            return level;

        var changed = choices.Keys.ElementAt(random.Next(choices.Count));
        return family.PruneBy(
            (choice, values) =>
            {
                if (!choices.TryGetValue(choice, out var present))
                    return AnyOf(values, random);
                if (choice != changed || values.Count == 1)
                    return present;
                return AnyOf([.. values.Where(value => value != present)], random);
            }
        );
    }

    internal override object Blend(object first, object second, double weight, RandomStream random) =>
        family.PruneBy(
            (choice, values) =>
            {
                var one = ValueOf(first).Choices.GetValueOrDefault(choice);
                var other = ValueOf(second).Choices.GetValueOrDefault(choice);
                return (random.Bernoulli(0.5) ? one ?? other : other ?? one) ?? AnyOf(values, random);
            }
        );

    // A family keeps its counts. Made later, they would change the fingerprint of a study by running it.
    void FillCaches()
    {
        try
        {
            family.Count();
        }
        catch (InvalidOperationException)
        {
            // It is too slow to count, but can still be searched.
        }
    }

    static string AnyOf(IReadOnlyList<string> values, RandomStream random) => values[random.Next(values.Count)];
}

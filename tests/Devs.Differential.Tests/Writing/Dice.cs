namespace Devs.Differential.Tests.Writing;

/// <summary>The seeded choices from which a case is written and driven.</summary>
sealed class Dice(int seed)
{
    readonly Random random = new(seed);

    public bool Chance(int percent) => random.Next(100) < percent;

    public int Between(int least, int most) => random.Next(least, most + 1);

    public T OneOf<T>(params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public List<T> SomeOf<T>(IEnumerable<T> items, int percent) => [.. items.Where(_ => Chance(percent))];

    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }
}

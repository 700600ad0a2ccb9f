using System.Numerics;

namespace Devs.Experiments;

/// <summary>Whole numbers that add up to a total. Every change keeps the total.</summary>
internal sealed class SplitFactor : Factor<int[]>
{
    const int MaxParts = 1000;

    readonly int total;
    readonly int parts;
    readonly int atLeast;

    public SplitFactor(string name, int total, int parts, int atLeast)
        : base(name)
    {
        if (parts is < 1 or > MaxParts || atLeast < 0 || (long)parts * atLeast > total)
        {
            throw new ArgumentException(
                Invariant($"The factor \"{name}\" cannot split {total} into {parts} parts of at least {atLeast}. ")
                    + Invariant($"It needs 1 to {MaxParts:N0} parts, none negative, and enough for each.")
            );
        }

        this.total = total;
        this.parts = parts;
        this.atLeast = atLeast;
    }

    // The binomial coefficient: Spare + parts - 1 choose parts - 1.
    internal override BigInteger Count =>
        Enumerable.Range(1, parts - 1).Aggregate(BigInteger.One, (ways, cut) => ways * ((long)Spare + cut) / cut);

    internal override IEnumerable<object> Levels
    {
        get
        {
            var cuts = new long[parts - 1];
            while (true)
            {
                yield return CutAt(cuts);
                var movable = Array.FindLastIndex(cuts, cut => cut < Spare);
                if (movable < 0)
                    yield break;
                cuts.AsSpan(movable).Fill(cuts[movable] + 1);
            }
        }
    }

    internal override object Middle => CutAt(Enumerable.Range(1, parts - 1).Select(cut => (long)Spare * cut / parts));

    /// <summary>What is left once each part has its least.</summary>
    int Spare => total - (parts * atLeast);

    // The user's code may change the array that it gets.
    internal override int[] ValueOf(object level) => [.. (int[])level];

    internal override IEnumerable<(string Name, double Value)> CoordinatesOf(object level) =>
        ((int[])level).Select((size, part) => (Invariant($"{part}"), (double)size));

    internal override string TextOf(object level) => $"[{string.Join(' ', (int[])level)}]";

    internal override object? Parse(string text)
    {
        var level = Array.ConvertAll(text.Trim('[', ']').Split(' '), part =>
            int.TryParse(part, CultureInfo.InvariantCulture, out var size) ? size : -1
        );
        var isValid = level.Length == parts && level.Min() >= atLeast && level.Sum(size => (long)size) == total;
        return isValid && TextOf(level) == text ? level : null;
    }

    internal override string Describe() =>
        Invariant($"{total:N0} shared among {parts:N0}")
        + (atLeast == 0 ? "" : Invariant($", at least {atLeast} each"));

    internal override string? EdgeOf(object level) =>
        atLeast > 0 && Spare > 0 && ((int[])level).Contains(atLeast) ? "at its least in some part" : null;

    internal override object Draw(RandomStream random) =>
        CutAt(Enumerable.Range(1, parts - 1).Select(_ => (long)(random.NextDouble() * (Spare + 1.0))));

    internal override object Mutate(object level, double reach, RandomStream random)
    {
        var sizes = ValueOf(level);
        if (Count == 1)
            return sizes;

        int[] givers = [.. Enumerable.Range(0, parts).Where(part => sizes[part] > atLeast)];
        var giver = givers[random.Next(givers.Length)];
        var taker = (giver + 1 + random.Next(parts - 1)) % parts;
        var moved = (int)Math.Min(sizes[giver] - atLeast, Steps.Draw(2.0 * Spare / parts, reach, random));
        sizes[giver] -= moved;
        sizes[taker] += moved;
        return sizes;
    }

    internal override object Blend(object first, object second, double weight, RandomStream random)
    {
        var cuts = CutsOf(first).Zip(CutsOf(second), (one, other) => one + Steps.Round(weight * (other - one), random));
        return CutAt(cuts.Select(cut => Math.Clamp(cut, 0, Spare)));
    }

    // A split is a row of the spare units, cut in parts - 1 places.
    int[] CutAt(IEnumerable<long> cuts)
    {
        long[] ends = [0, .. cuts.Order(), Spare];
        return [.. ends.Zip(ends.Skip(1), (start, end) => atLeast + (int)(end - start))];
    }

    IEnumerable<long> CutsOf(object level)
    {
        long cut = 0;
        foreach (var size in ((int[])level).SkipLast(1))
            yield return cut += size - atLeast;
    }
}

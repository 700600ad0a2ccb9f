using Devs.Topologies;

namespace Devs.Cells;

/// <summary>The offsets of a neighbourhood, and the way back from an offset to its number.</summary>
internal sealed class OffsetTable
{
    const int MaxBoxVolume = 1 << 16;

    // For each place in the bounding box of the offsets: the number of the offset there plus one, or 0. It is empty if
    // the box is too large.
    readonly int[] numbers;

    public OffsetTable(int[][] offsets, int dimensions)
    {
        All = offsets;
        Reach = new int[dimensions];
        foreach (var offset in offsets)
        {
            for (var dimension = 0; dimension < dimensions; dimension++)
                Reach[dimension] = Math.Max(Reach[dimension], Math.Abs(offset[dimension]));
        }

        var volume = Reach.Aggregate(1.0, (product, reach) => product * ((2 * reach) + 1));
        if (volume > MaxBoxVolume)
        {
            numbers = [];
            return;
        }

        numbers = new int[(int)volume];
        for (var number = 0; number < offsets.Length; number++)
            numbers[PlaceOf(offsets[number])] = number + 1;
    }

    public int[][] All { get; }

    /// <summary>How far the offsets go in each dimension.</summary>
    public int[] Reach { get; }

    public static ArgumentOutOfRangeException NotListed(ReadOnlySpan<int> offset) =>
        new(nameof(offset), $"Offset {Lattice.Describe(offset)} is not in the neighbourhood.");

    /// <summary>
    /// The number of an offset, or -1 for the cell itself if that is not listed. It throws for any other offset.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public int IndexOf(ReadOnlySpan<int> offset)
    {
        var place = PlaceOf(offset);
        return (uint)place < (uint)numbers.Length && numbers[place] != 0 ? numbers[place] - 1 : Search(offset);
    }

    [MethodImpl(Hot.Inline)]
    int PlaceOf(ReadOnlySpan<int> offset)
    {
        var reach = Reach;
        if (offset.Length != reach.Length)
            return -1;

        var place = 0;
        for (var dimension = 0; dimension < offset.Length; dimension++)
        {
            var coordinate = offset[dimension] + reach[dimension];
            var width = (2 * reach[dimension]) + 1;
            if ((uint)coordinate >= (uint)width)
                return -1;
            place = (place * width) + coordinate;
        }

        return place;
    }

    [MethodImpl(Hot.Cold)]
    int Search(ReadOnlySpan<int> offset)
    {
        if (offset.Length == Reach.Length && !offset.ContainsAnyExcept(0))
            return -1;

        for (var number = 0; number < All.Length; number++)
        {
            if (offset.SequenceEqual(All[number]))
                return number;
        }

        throw NotListed(offset);
    }
}

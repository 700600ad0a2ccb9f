namespace Devs.Cells;

/// <summary>
/// The numbers of the short offsets of a plane. For a rule that gives <see cref="CellView{TState}.At"/> constants, the
/// JIT reduces a look-up here to one load.
/// </summary>
internal struct NearOffsets
{
    /// <summary>The number of an offset that is not in the neighbourhood.</summary>
    public const int Unlisted = -1;

    const int Reach = 3;
    const int Width = (2 * Reach) + 1;

    Places places;

    public NearOffsets(OffsetTable offsets)
    {
        IsPlane = offsets.Reach.Length == 2;
        ((Span<int>)places).Fill(Unlisted);
        for (var number = 0; number < offsets.All.Length; number++)
        {
            if (offsets.All[number] is [var row, var column] && Covers(row, column))
                places[PlaceOf(row, column)] = number;
        }
    }

    public bool IsPlane { get; }

    [MethodImpl(Hot.Inline)]
    public static bool Covers(int row, int column) => (uint)(row + Reach) < Width && (uint)(column + Reach) < Width;

    /// <summary>A call of this method never returns, so it costs the caller no registers.</summary>
    public static void Refuse(int row, int column) => throw OffsetTable.NotListed([row, column]);

    [MethodImpl(Hot.Inline)]
    public readonly int NumberOf(int row, int column) => places[PlaceOf(row, column)];

    [MethodImpl(Hot.Inline)]
    static int PlaceOf(int row, int column) => ((row + Reach) * Width) + column + Reach;

    [InlineArray(Width * Width)]
    struct Places
    {
        int first;
    }
}

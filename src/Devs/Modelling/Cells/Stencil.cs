using Devs.Topologies;

namespace Devs.Cells;

/// <summary>
/// The cells that each cell reads and wakes, as steps from its own index. Cells in the same position relative to the
/// borders have the same steps, and are of one kind. A cell stores only its kind: a plane with a range of one has nine.
/// </summary>
internal sealed class Stencil
{
    /// <summary>A step that leads past the last cell from any other.</summary>
    public const int Outside = CellLimits.MaxCells;

    const int MaxStepsKept = 1 << 20;

    readonly int[] shape;
    readonly int[] strides;
    readonly Border border;
    readonly int[][] wakeOffsets;
    readonly ushort[] kinds;
    readonly NeighborSteps[] reads;
    readonly WakeSet.Run[][] wakes;

    // If there are too many kinds to store, kind 0 is the interior and every other cell has this kind, whose steps are
    // computed on each use. Otherwise it is -1.
    readonly int computedKind = -1;

    // The kind of the cells that are out of reach of every border, or -1 if there are none.
    readonly int interiorKind = -1;

    public Stencil(int[] shape, int cells, int stateSize, int[][] offsets, Border border, bool wakesItself)
    {
        this.shape = shape;
        this.border = border;
        Offsets = new(offsets, shape.Length);
        strides = [.. shape.Select((_, dimension) => Product(shape[(dimension + 1)..]))];

        // A change wakes the cells that read the changed one, and those lie at the opposite offsets.
        wakeOffsets = Array.ConvertAll(offsets, offset => Array.ConvertAll(offset, step => -step));
        if (wakesItself)
            wakeOffsets = [.. wakeOffsets, new int[shape.Length]];

        int[] kindShape = [.. shape.Zip(Offsets.Reach, (size, reach) => Math.Min(size, (2 * reach) + 1))];
        var kindCount = Product(kindShape);
        var keepsAll = kindCount <= ushort.MaxValue && (long)kindCount * offsets.Length <= MaxStepsKept;

        // The steps of a kind are those of any one cell of that kind.
        var examples = new int[keepsAll ? kindCount : 1][];
        for (var kind = 0; kind < examples.Length; kind++)
            examples[kind] = keepsAll ? ExampleOf(kindShape, kind) : Array.ConvertAll(shape, size => size / 2);

        reads = new NeighborSteps[examples.Length];
        wakes = new WakeSet.Run[examples.Length][];
        for (var kind = 0; kind < examples.Length; kind++)
        {
            reads[kind] = new(FindReads(examples[kind], new int[offsets.Length]), cells, stateSize);
            wakes[kind] = WakeSet.Merge(FindWakes(examples[kind], new WakeSet.Run[wakeOffsets.Length]));
        }

        if (!keepsAll)
        {
            computedKind = 1;
            reads = [.. reads, new(new int[offsets.Length])];
            wakes = [.. wakes, new WakeSet.Run[wakeOffsets.Length]];
        }

        kinds = new ushort[cells];
        Classify(kindShape, keepsAll);
        if (Enumerable.Range(0, shape.Length).All(dimension => IsInterior(dimension, Offsets.Reach[dimension])))
            interiorKind = kinds[Lattice.IndexOf(shape, Offsets.Reach)];
    }

    public OffsetTable Offsets { get; }

    /// <summary>Whether the steps of every cell are stored, so that reading them writes nothing.</summary>
    public bool KeepsAllSteps => computedKind < 0;

    /// <summary>The steps that all cells of the interior share, or null if every cell is near a border.</summary>
    public NeighborSteps? InteriorReads => interiorKind < 0 ? null : reads[interiorKind];

    /// <summary>The steps from a cell of the interior to the cells that it wakes.</summary>
    public int[] InteriorWakes()
    {
        if (InteriorReads is null)
            return [];

        var origin = Lattice.IndexOf(shape, Offsets.Reach);
        return Array.ConvertAll(wakeOffsets, offset => Lattice.Neighbor(shape, border, Offsets.Reach, offset) - origin);
    }

    /// <summary>A bitmap of the cells of the interior.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public ulong[] FindInterior()
    {
        var interior = new ulong[(kinds.Length + 63) >> 6];
        for (var cell = 0; cell < kinds.Length; cell++)
            interior[cell >> 6] |= (kinds[cell] == interiorKind ? 1UL : 0UL) << cell;
        return interior;
    }

    public int Coordinate(int cell, int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)dimension, (uint)shape.Length, nameof(dimension));
        return cell / strides[dimension] % shape[dimension];
    }

    /// <summary>The steps to a cell's neighbours. The result is valid until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public NeighborSteps ReadsOf(int cell)
    {
        int kind = kinds[cell];
        if (kind == computedKind)
            ComputeReads(cell);
        return reads[kind];
    }

    /// <summary>The cells that have this one for a neighbour. The result is valid until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public WakeSet.Run[] WakesOf(int cell)
    {
        int kind = kinds[cell];
        if (kind == computedKind)
            ComputeWakes(cell);
        return wakes[kind];
    }

    static int Product(int[] sizes) => sizes.Aggregate(1, (product, size) => product * size);

    [MethodImpl(Hot.Cold)]
    void ComputeReads(int cell)
    {
        Span<int> position = stackalloc int[shape.Length];
        Lattice.Locate(shape, cell, position);
        FindReads(position, reads[computedKind].All);
    }

    [MethodImpl(Hot.Cold)]
    void ComputeWakes(int cell)
    {
        Span<int> position = stackalloc int[shape.Length];
        Lattice.Locate(shape, cell, position);
        FindWakes(position, wakes[computedKind]);
    }

    int[] FindReads(ReadOnlySpan<int> position, int[] steps)
    {
        var cell = Lattice.IndexOf(shape, position);
        for (var number = 0; number < steps.Length; number++)
        {
            var neighbor = Lattice.Neighbor(shape, border, position, Offsets.All[number]);
            steps[number] = neighbor == Lattice.Outside ? Outside : neighbor - cell;
        }

        return steps;
    }

    WakeSet.Run[] FindWakes(ReadOnlySpan<int> position, WakeSet.Run[] runs)
    {
        var cell = Lattice.IndexOf(shape, position);
        for (var number = 0; number < runs.Length; number++)
        {
            var reader = Lattice.Neighbor(shape, border, position, wakeOffsets[number]);
            runs[number] = reader == Lattice.Outside ? default : new(reader - cell, Cells: 1);
        }

        return runs;
    }

    // Along one dimension, each coordinate within reach of a border is a kind of its own. All the others are one kind.
    int KindAlong(int dimension, int coordinate)
    {
        var size = shape[dimension];
        var reach = Offsets.Reach[dimension];
        if (size <= (2 * reach) + 1 || coordinate < reach)
            return coordinate;

        var lastInterior = size - 1 - reach;
        return reach + Math.Max(0, coordinate - lastInterior);
    }

    /// <summary>The position of one cell of a kind.</summary>
    int[] ExampleOf(int[] kindShape, int kind)
    {
        var position = new int[shape.Length];
        Lattice.Locate(kindShape, kind, position);
        for (var dimension = 0; dimension < shape.Length; dimension++)
        {
            // The kinds after the interior one lie at the far border.
            if (position[dimension] > Offsets.Reach[dimension])
                position[dimension] += shape[dimension] - kindShape[dimension];
        }

        return position;
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void Classify(int[] kindShape, bool keepsAll)
    {
        var last = shape.Length - 1;
        var position = new int[shape.Length];
        for (var start = 0; start < kinds.Length; start += shape[last])
        {
            Lattice.Locate(shape, start, position);
            var rowKind = 0;
            var isInterior = true;
            for (var dimension = 0; dimension < last; dimension++)
            {
                rowKind = (rowKind * kindShape[dimension]) + KindAlong(dimension, position[dimension]);
                isInterior &= IsInterior(dimension, position[dimension]);
            }

            for (var column = 0; column < shape[last]; column++)
            {
                int kind;
                if (keepsAll)
                    kind = (rowKind * kindShape[last]) + KindAlong(last, column);
                else
                    kind = isInterior && IsInterior(last, column) ? 0 : computedKind;
                kinds[start + column] = (ushort)kind;
            }
        }
    }

    bool IsInterior(int dimension, int coordinate) =>
        coordinate >= Offsets.Reach[dimension] && coordinate < shape[dimension] - Offsets.Reach[dimension];

    /// <summary>
    /// Caches <see cref="Stencil.ReadsOf"/> over a run of cells, most of which are of the same kind as the one before.
    /// </summary>
    internal struct Reader(Stencil stencil)
    {
        const int NoKind = -1;

        readonly ushort[] kinds = stencil.kinds;
        NeighborSteps steps = null!;
        int kind = NoKind;

        [MethodImpl(Hot.Inline)]
        public NeighborSteps ReadsOf(int cell)
        {
            if (kinds[cell] != kind)
            {
                // Assigning the conditional straight to a field would make the JIT keep this struct in memory.
                var newSteps = stencil.ReadsOf(cell);
                var newKind = kinds[cell] == stencil.computedKind ? NoKind : kinds[cell];
                steps = newSteps;
                kind = newKind;
            }

            return steps;
        }
    }
}

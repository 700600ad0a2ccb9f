using Devs.Cells;

namespace Devs;

/// <summary>
/// A cell and its neighbours, as its rule sees them. Neighbours are numbered as in <see cref="Neighborhood.Offsets"/>.
/// </summary>
public readonly ref struct CellView<TState>
    where TState : struct
{
    readonly CellGrid<TState> grid;
    readonly ref TState own;
    readonly NeighborSteps neighbors;
    readonly ReadOnlySpan<int> steps;

    // A step that leaves the grid is cut down to this one, which leads to the outside state after the last cell.
    readonly nint maxStep;

    [MethodImpl(Hot.Inline)]
    internal CellView(CellGrid<TState> grid, TState[] states, NeighborSteps neighbors, int index)
        : this(
            grid,
            ref states[index],
            neighbors,
            Unchecked.Prefix(neighbors.All, neighbors.All.Length),
            states.Length - 1 - index,
            index
        ) { }

    [MethodImpl(Hot.Inline)]
    CellView(
        CellGrid<TState> grid,
        ref TState own,
        NeighborSteps neighbors,
        ReadOnlySpan<int> steps,
        nint maxStep,
        int index
    )
    {
        this.grid = grid;
        this.own = ref own;
        this.neighbors = neighbors;
        this.steps = steps;
        this.maxStep = maxStep;
        Index = index;
    }

    /// <summary>The cell's number in row-major order.</summary>
    public int Index { get; }

    /// <summary>The cell's present state.</summary>
    public TState State
    {
        [MethodImpl(Hot.Inline)]
        get => own;
    }

    /// <summary>How many offsets the neighbourhood has.</summary>
    public int NeighborCount => steps.Length;

    /// <summary>The zone that the cell was put in, or 0.</summary>
    public int Zone => grid.Zones is { } zones ? zones[Index] : 0;

    /// <summary>The simulation time.</summary>
    public double Now => grid.Space.Now;

    /// <summary>The random stream of the space. Its cells draw from it in row-major order.</summary>
    public RandomStream Rng => grid.Space.Stream;

    /// <summary>Schedules nothing, and leaves any waiting change as it is.</summary>
    public CellChange<TState> Stay => default;

    /// <summary>
    /// The state of a neighbour. Beyond an open border it is the space's
    /// <see cref="CellSpace{TState, TRule}.Outside"/>.
    /// </summary>
    public TState this[int neighbor]
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            // In the interior, the JIT decides this test when it compiles the rule.
            nint step = steps[neighbor];
            return Unchecked.Near(grid.States, ref own, maxStep == nint.MaxValue ? step : Math.Min(step, maxStep));
        }
    }

    /// <summary>Schedules a state, after a delay of zero or more.</summary>
    [MethodImpl(Hot.Inline)]
    public CellChange<TState> Become(TState state, double after) => new(state, after);

    /// <summary>
    /// The state of the neighbour at an offset, which must be in the neighbourhood or be the cell's own.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public TState At(params ReadOnlySpan<int> offset)
    {
        if (offset is [var row, var column] && NearOffsets.Covers(row, column))
            return AtNear(row, column);

        var neighbor = grid.Stencil.Offsets.IndexOf(offset);
        return neighbor >= 0 ? this[neighbor] : State;
    }

    /// <summary>How many neighbours are in a state.</summary>
    [MethodImpl(Hot.Inline)]
    public int Count(TState state) => neighbors.Count(grid.States, ref own, Index, state);

    /// <summary>Whether a neighbour lies beyond an open border.</summary>
    public bool IsOutside(int neighbor) => steps[neighbor] == Stencil.Outside;

    /// <summary>Where a neighbour lies, seen from the cell.</summary>
    public ReadOnlySpan<int> OffsetOf(int neighbor) => grid.Stencil.Offsets.All[neighbor];

    /// <summary>The cell's coordinate in a dimension, counted from 0.</summary>
    public int Position(int dimension) => grid.Stencil.Coordinate(Index, dimension);

    /// <summary>Goes through the neighbours' states.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>
    /// Answers at once on one of the space's side outputs. The message leaves before any further change of a cell.
    /// </summary>
    public void Post(int output, TState value) => grid.Post(output, value);

    /// <summary>The view of a cell that has no neighbour outside, so that no step needs cutting down.</summary>
    [MethodImpl(Hot.Inline)]
    internal static CellView<TState> InInterior(
        CellGrid<TState> grid,
        ref TState own,
        NeighborSteps neighbors,
        ReadOnlySpan<int> steps,
        int index
    ) => new(grid, ref own, neighbors, steps, nint.MaxValue, index);

    [MethodImpl(Hot.Inline)]
    TState AtNear(int row, int column)
    {
        if (row == 0 && column == 0 && grid.NearOffsets.IsPlane)
            return State;

        var neighbor = grid.NearOffsets.NumberOf(row, column);
        if ((uint)neighbor >= (uint)steps.Length)
            NearOffsets.Refuse(row, column);
        return this[neighbor];
    }

    /// <summary>Goes through the neighbours' states.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ref struct Enumerator
    {
        readonly CellView<TState> cell;
        int neighbor;

        internal Enumerator(CellView<TState> cell)
        {
            this.cell = cell;
            neighbor = -1;
        }

        /// <summary>The state of the present neighbour.</summary>
        public readonly TState Current
        {
            [MethodImpl(Hot.Inline)]
            get => cell[neighbor];
        }

        /// <summary>Moves to the next neighbour, if there is one.</summary>
        [MethodImpl(Hot.Inline)]
        public bool MoveNext() => ++neighbor < cell.NeighborCount;
    }
}

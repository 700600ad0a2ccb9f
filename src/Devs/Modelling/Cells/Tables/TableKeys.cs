using Devs.Extensibility;

namespace Devs.Cells;

/// <summary>
/// What the tables of all threads share: which cells they serve, the codes of the states, and the layout of a key.
/// </summary>
internal sealed class TableKeys<TState>
    where TState : struct
{
    readonly int[] steps;
    readonly CellPurity purity;

    TableKeys(CellGrid<TState> grid, int[] steps, ulong[] served, CellPurity purity)
    {
        this.steps = steps;
        this.purity = purity;
        Served = served;
        Palette = new(grid.States);
    }

    /// <summary>
    /// A bitmap of the cells that a table may answer for. They lie in the interior and in zone 0, so they differ in
    /// nothing that the rule can see but the states.
    /// </summary>
    public ulong[] Served { get; }

    public Palette<TState> Palette { get; }

    /// <summary>It is replaced when a new state occurs. It is null until the first <see cref="TryUpdate"/>.</summary>
    public KeyLayout? Layout { get; private set; }

    /// <summary>Null if the rule or the space allows no table.</summary>
    public static TableKeys<TState>? TryCreate(CellGrid<TState> grid, ulong[] interior, CellPurity purity)
    {
        if (purity < CellPurity.ReadsNeighbors || !Palette<TState>.SuitsState)
            return null;
        if (grid.Stencil.InteriorReads is not { All: var steps })
            return null;

        var served = FindServed(grid, interior, steps);
        return served.AsSpan().ContainsAnyExcept(0UL) ? new(grid, steps, served, purity) : null;
    }

    /// <summary>Prepares a sweep. False means that there are too many states for a table, now and from now on.</summary>
    /// <param name="changed">The cells that have changed since the last call, or null if that is not known.</param>
    public bool TryUpdate(ulong[]? changed)
    {
        if (!Palette.TryUpdate(changed))
            return false;
        if (Layout?.Codes != Palette.Count)
            Layout = KeyLayout.TryCreate(steps, Palette.Count, purity);
        return Layout is not null;
    }

    static ulong[] FindServed(CellGrid<TState> grid, ulong[] interior, int[] steps)
    {
        // Keys are worked out for a whole word at once, so every step from each of its cells must stay in the array.
        var back = 0;
        var forward = 0;
        foreach (var step in steps)
        {
            back = Math.Max(back, -step);
            forward = Math.Max(forward, step);
        }

        var served = new ulong[interior.Length];
        var first = (back + 63) >> 6;
        var end = (grid.Space.Count - forward) >> 6;
        if (first < end)
            interior.AsSpan(first..end).CopyTo(served.AsSpan(first));

        var zones = grid.Zones ?? [];
        for (var cell = 0; cell < zones.Length; cell++)
        {
            if (zones[cell] != 0)
                served[cell >> 6] &= ~(1UL << cell);
        }

        return served;
    }
}

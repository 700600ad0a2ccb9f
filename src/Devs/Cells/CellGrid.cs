namespace Devs.Cells;

/// <summary>What a rule can see of its space.</summary>
internal sealed class CellGrid<TState>(ICellSpace space, TState[] states, ushort[]? zones, Stencil stencil, OutPorts<TState> sideOut) where TState : struct
{
    public ICellSpace Space => space;

    /// <summary>In row-major order, and then the state of what lies outside.</summary>
    public TState[] States => states;

    public ushort[]? Zones { get; set; } = zones;

    public Stencil Stencil => stencil;

    public OutPorts<TState> SideOut => sideOut;

    [MethodImpl(Hot.Inline)]
    public CellView<TState> ViewOf(int cell) => new(this, states, stencil.ReadsOf(cell), cell);
}

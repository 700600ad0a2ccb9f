namespace Devs.Cells;

/// <summary>What a rule can see of its space.</summary>
internal sealed class CellGrid<TState>(
    ICellHost space,
    TState[] states,
    ushort[]? zones,
    Stencil stencil,
    OutPort<CellValue<TState>> sideOut,
    int sideOutputs
)
    where TState : struct
{
    /// <summary>A field, so that reading it copies nothing.</summary>
    public readonly NearOffsets NearOffsets = new(stencil.Offsets);

    public ICellHost Space => space;

    /// <summary>
    /// The cells' states in row-major order, followed by the state of what lies beyond an open border.
    /// </summary>
    public TState[] States => states;

    public ushort[]? Zones { get; set; } = zones;

    public Stencil Stencil => stencil;

    public void Post(int output, TState value)
    {
        if ((uint)output >= (uint)sideOutputs)
            throw new RuleViolation(
                Invariant($"a rule posts on side output {output}, but SideOutputs is {sideOutputs}")
            );
        sideOut.Post(new(output, value));
    }

    [MethodImpl(Hot.Inline)]
    public CellView<TState> ViewOf(int cell) => new(this, states, stencil.ReadsOf(cell), cell);
}

namespace Devs.CdPlusPlus.Cells;

/// <summary>Warns when a space first sends a value that only some builds of CD++ would have queued.</summary>
internal sealed class RepeatWatch(SpacePart space, CellSpace<Real, CompiledRule<Real>> cells, Findings warnings)
{
    bool hasWarned;

    public IEnumerable<IDisposable> Observe(Simulator simulator) =>
        space.ExportedCells.Select(
            (cell, port) => simulator.Observe(cells.CellOut[port], (_, value) => Check(cell, value))
        );

    // An observer sees a change before the cell shows it.
    void Check(int cell, Real value)
    {
        if (hasWarned || !value.Equals(cells.States[cell]))
            return;

        hasWarned = true;
        warnings.Warn(
            space.Name.At,
            Id.RepeatedOutput,
            $"cell {Lattice.Describe(space.Shape, cell)} of {space.Name} has sent the value that it had already, as "
                + "CD++ 4.1 does; some builds drop such a repeat, so add 'repeats : skipped' to the section to follow "
                + "those, or 'repeats : queued' to keep it"
        );
    }
}

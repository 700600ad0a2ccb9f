namespace Devs.Differential.Tests.Cells;

/// <summary>The rule of a case, for a cell space.</summary>
readonly struct CaseRule(CellCase space) : ICellInputRule<int>
{
    public static CellSpace<int, CaseRule> Build(CellCase plan, bool sweeps)
    {
        var space = new CellSpace<int, CaseRule>(new CaseRule(plan), plan.Shape)
        {
            Neighborhood = plan.Neighborhood,
            Border = plan.Border,
            MayWrapOntoItself = true,
            Outside = CellCase.Outside,
            Delay = plan.Delay,
            WakesItself = plan.WakesItself,
            InputCells = [.. plan.InputCells.Select(cell => plan.Positions[cell])],
            OutputCells = [.. plan.OutputCells.Select(cell => plan.Positions[cell])],
            Sweeps = new() { MinCells = sweeps ? 1 : int.MaxValue, WordsPerBlock = 2 },
        };
        space.Fill(position => plan.Initial[space.IndexOf(position)]);
        foreach (var (zone, corner, opposite) in plan.Zones)
            space.SetZone(zone, corner, opposite);
        return space;
    }

    public CellChange<int> Next(in CellView<int> cell) => Compute(cell);

    public CellChange<int> Receive(in CellView<int> cell, int input, int value) => Compute(cell, input, value);

    CellChange<int> Compute(in CellView<int> cell, params int[] input)
    {
        List<int> seen = [];
        foreach (var state in cell)
        {
            Assert.Equal(state, cell.At(cell.OffsetOf(seen.Count)));
            Assert.Equal(state == CellCase.Outside, cell.IsOutside(seen.Count));
            seen.Add(state);
        }

        Assert.Equal(seen.Count(state => state == 1), cell.Count(1));
        for (var dimension = 0; dimension < space.Shape.Length; dimension++)
            seen.Add(cell.Position(dimension));
        return space.Decide(cell.State, [.. seen, cell.Zone, (int)(2 * cell.Now), .. input]) is var (next, delay)
            ? cell.Become(next, delay)
            : cell.Stay;
    }
}

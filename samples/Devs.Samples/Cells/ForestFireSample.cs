//   ┌──── CellSpace, 21 × 41 ────┐
//   │                2           │
//   │   wind ►   4 ◄─ * ─► 1     ├──► Out: each cell as it catches fire
//   │                2           │
//   └────────────────────────────┘
//
// The numbers are the minutes that the fire takes to reach the next cell.

namespace Devs.Samples.Cells;

public enum Ground : byte { Forest, Burnt }

/// <summary>Fire crosses a cell faster with the wind, which blows east, and slower against it.</summary>
public readonly struct Fire(double calmMinutes, double windFactor) : ICellRule<Ground>
{
    public CellChange<Ground> Next(in CellView<Ground> cell)
    {
        var soonest = double.PositiveInfinity;
        for (var neighbor = 0; cell.State == Ground.Forest && neighbor < cell.NeighborCount; neighbor++)
        {
            // A neighbour to the west has the offset -1.
            if (cell[neighbor] == Ground.Burnt)
                soonest = Math.Min(soonest, calmMinutes * Math.Pow(windFactor, cell.OffsetOf(neighbor)[1]));
        }

        return double.IsFinite(soonest) ? cell.Become(Ground.Burnt, after: soonest) : cell.Stay;
    }
}

static class ForestFireSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var forest = new CellSpace<Ground, Fire>(new Fire(calmMinutes: 2, windFactor: 2), 21, 41) { Neighborhood = Neighborhood.VonNeumann };
        var sim = new Simulator(forest, new() { Engine = engine });
        var changes = sim.Record(forest.Out);
        sim.Inject(forest.In, new(forest.IndexOf(10, 10), Ground.Burnt));

        sim.Run();

        var ignitions = changes.DistinctBy(change => change.Value.Index).ToList();
        report.Equal("cells burnt", ignitions.Count, 21 * 41);
        report.That("each caught fire by the quickest way there", ignitions.All(ignition => ignition.Time == MinutesTo(forest.PositionOf(ignition.Value.Index))));
        report.Equal("the far corners upwind burn last, at", ignitions[^1].Time, (10 * 2) + (10 * 4));
    }

    static double MinutesTo(int[] cell) => (2 * Math.Abs(cell[0] - 10)) + (cell[1] > 10 ? cell[1] - 10 : 4 * (10 - cell[1]));
}

//   ┌──── CellSpace, 21 × 41 ────┐
//   │                2           │
//   │   wind ►   4 ◄─ * ─► 1     ├──► Out: each cell as it catches fire
//   │                2           │
//   └────────────────────────────┘
//
// The numbers are the minutes that the fire takes to reach the next cell.

namespace Devs.Samples.Cells;

public readonly record struct Ground(bool IsBurnt, double CaughtAt);

/// <summary>Fire crosses a cell faster with the wind, which blows east, and slower against it.</summary>
public readonly struct Fire(double calmMinutes, double windFactor) : ICellRule<Ground>
{
    public CellChange<Ground> Next(in CellView<Ground> cell)
    {
        var soonest = double.PositiveInfinity;
        for (var neighbor = 0; !cell.State.IsBurnt && neighbor < cell.NeighborCount; neighbor++)
        {
            // A neighbour to the west has the offset -1.
            if (cell[neighbor].IsBurnt)
                soonest = Math.Min(
                    soonest,
                    cell[neighbor].CaughtAt + (calmMinutes * Math.Pow(windFactor, cell.OffsetOf(neighbor)[1]))
                );
        }

        return double.IsFinite(soonest)
            ? cell.Become(new(IsBurnt: true, soonest), after: soonest - cell.Now)
            : cell.Stay;
    }
}

static class ForestFireSample
{
    public static void Run(EngineKind engine, Report report)
    {
        // The delay is inertial, so a quicker way for the fire replaces a slower one.
        var forest = new CellSpace<Ground, Fire>(new Fire(calmMinutes: 2, windFactor: 2), 21, 41)
        {
            Neighborhood = Neighborhood.VonNeumann,
            Delay = CellDelay.Inertial,
        };
        var sim = report.Watch(new Simulator(forest, new() { Engine = engine }));
        var ignitions = sim.Record(forest.Out);
        sim.Inject(forest.In, new(forest.IndexOf(10, 10), new(IsBurnt: true, CaughtAt: 0)));

        sim.Run();

        report.Equal("cells burnt", ignitions.Count, 21 * 41);
        report.That(
            "each caught fire by the quickest way there",
            ignitions.All(ignition => ignition.Time == MinutesTo(forest.PositionOf(ignition.Value.Index)))
        );
        report.Equal("the far corners upwind burn last, at", ignitions[^1].Time, (10 * 2) + (10 * 4));
    }

    static double MinutesTo(int[] cell) =>
        (2 * Math.Abs(cell[0] - 10)) + (cell[1] > 10 ? cell[1] - 10 : 4 * (10 - cell[1]));
}

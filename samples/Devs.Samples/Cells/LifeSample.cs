//   ┌── CellSpace, 16 × 16, wrapped ──┐
//   │   . # .                         │
//   │   . . #    a glider, which      │
//   │   # # #    moves ↘              │
//   └─────────────────────────────────┘

namespace Devs.Samples.Cells;

/// <summary>Conway's rule: a cell is born with three live neighbours, and survives with two or three.</summary>
public readonly struct Life : ICellRule<bool>
{
    public CellChange<bool> Next(in CellView<bool> cell)
    {
        var alive = cell.Count(true);
        return cell.Become(alive == 3 || (alive == 2 && cell.State), after: 1);
    }
}

static class LifeSample
{
    const int Side = 16;

    static readonly (int Row, int Column)[] Glider = [(0, 1), (1, 2), (2, 0), (2, 1), (2, 2)];

    public static void Run(EngineKind engine, Report report)
    {
        var board = new CellSpace<bool, Life>(Side, Side) { Border = Border.Wrapped };
        foreach (var (row, column) in Glider)
            board[row, column] = true;
        var sim = report.Watch(new Simulator(board, new() { Engine = engine }));

        sim.RunUntil(4);
        report.That("after four generations the glider has moved one cell down and right", IsGliderAt(1));

        sim.RunUntil(4 * Side);
        report.That("it comes round the torus to where it began", IsGliderAt(0));

        bool IsGliderAt(int shift) =>
            board.States.Count(true) == Glider.Length
            && Glider.All(cell => board[cell.Row + shift, cell.Column + shift]);
    }
}

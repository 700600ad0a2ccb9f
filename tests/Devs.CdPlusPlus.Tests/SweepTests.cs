using Devs.CdPlusPlus.Cells;
using Devs.CdPlusPlus.Parts;
using Devs.Extensibility;

namespace Devs.CdPlusPlus.Tests;

/// <summary>Spaces that are large and busy enough to be swept.</summary>
public class SweepTests : FileTest
{
    const int Side = 40;
    const int Generations = 8;
    const int States = 3;

    static readonly Dictionary<string, Func<int[,], int, int, int, bool>> Conditions = new()
    {
        ["stateCount(2) > 1"] = (grid, row, column, _) => Around(grid, row, column).Count(state => state == 2) > 1,
        ["(0,-1) > (1,0)"] = (grid, row, column, _) => At(grid, row, column - 1) > At(grid, row + 1, column),
        ["odd(cellPos(0))"] = (_, row, _, _) => row % 2 == 1,
        ["time > 3"] = (_, _, _, time) => time > 3,
    };

    [Theory]
    [InlineData("stateCount(2) > 1", CellPurity.CountsNeighbors)]
    [InlineData("(0,-1) > (1,0)", CellPurity.ReadsNeighbors)]
    [InlineData("odd(cellPos(0))", CellPurity.NoEffects)]
    [InlineData("time > 3", CellPurity.NoEffects)]
    [InlineData("random > 0.5", CellPurity.Unknown)]
    public void The_purity_of_a_space_follows_from_its_expressions(string condition, CellPurity expected) =>
        Assert.Equal(expected, PurityOf(Model(condition)));

    [Fact]
    public void A_space_that_can_warn_of_a_cell_with_no_rule_is_not_pure() =>
        Assert.Equal(CellPurity.Unknown, PurityOf(Model("time > 3").Replace("{ t }", "{ (0,0) >= 0 }")));

    [Theory]
    [InlineData("stateCount(2) > 1")]
    [InlineData("(0,-1) > (1,0)")]
    [InlineData("odd(cellPos(0))")]
    [InlineData("time > 3")]
    public void A_swept_space_has_the_states_of_a_plain_loop(string condition)
    {
        var grid = FirstStates();
        for (var time = 0; time < Generations; time++)
        {
            var next = new int[Side, Side];
            foreach (var (row, column) in Cells())
                next[row, column] =
                    (grid[row, column] + (Conditions[condition](grid, row, column, time) ? 2 : 1)) % States;
            grid = next;
        }

        var expected = Cells()
            .Where(cell => grid[cell.Row, cell.Column] != 0)
            .Select(cell => $"s({cell.Row},{cell.Column}) {grid[cell.Row, cell.Column]}\n");
        Assert.Equal(
            string.Concat(expected),
            Outcome.OfLoaded(Write("m.ma", Model(condition)), null, Generations).Grid
        );
    }

    static IEnumerable<(int Row, int Column)> Cells() =>
        Enumerable.Range(0, Side * Side).Select(cell => Math.DivRem(cell, Side));

    static int At(int[,] grid, int row, int column) => grid[(row + Side) % Side, (column + Side) % Side];

    static int[] Around(int[,] grid, int row, int column) =>
        [
            grid[row, column],
            At(grid, row - 1, column),
            At(grid, row + 1, column),
            At(grid, row, column - 1),
            At(grid, row, column + 1),
        ];

    static int[,] FirstStates()
    {
        var random = new Random(1);
        var grid = new int[Side, Side];
        foreach (var (row, column) in Cells())
            grid[row, column] = random.Next(States);
        return grid;
    }

    // Every cell moves on by one state or by two, so every cell is evaluated in every generation.
    static string Model(string condition)
    {
        var rows = FirstStates()
            .Cast<int>()
            .Chunk(Side)
            .Select((states, row) => $"initialRowValue : {row} {string.Concat(states)}");
        return $$"""
            [top]
            components : s

            [s]
            type : cell
            dim : ({{Side}},{{Side}})
            delay : transport
            border : wrapped
            neighbors : s(-1,0) s(0,-1) s(0,0) s(0,1) s(1,0)
            initialValue : 0
            {{string.Join('\n', rows)}}
            localTransition : turn

            [turn]
            rule : { remainder((0,0) + 2, 3) } 1 { {{condition}} }
            rule : { remainder((0,0) + 1, 3) } 1 { t }

            """;
    }

    CellPurity PurityOf(string model) =>
        RulePurity.Of((SpacePart)CdppFile.Read(Write("m.ma", model)).ValidTop().Components[0]);
}

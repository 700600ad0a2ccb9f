namespace Devs.Tests.Cells;

public class CellSpaceTests
{
    // Cell 0 is 1 from time 0 to 2, and 2 from then on. Cell 1 follows it after 5.
    [Theory]
    [InlineData(CellDelay.Transport, "1 at 5, 2 at 7")]
    [InlineData(CellDelay.Inertial, "2 at 7")]
    public void A_short_pulse_passes_a_transport_delay_but_not_an_inertial_one(CellDelay delay, string expected)
    {
        var line = new CellSpace<int, Follow>(2)
        {
            Delay = delay,
            Neighborhood = Neighborhood.Of([-1]),
            WakesItself = false,
            InputCells =
            [
                [0],
            ],
            OutputCells =
            [
                [1],
            ],
        };
        var sim = new Simulator(line);
        var seen = sim.Record(line.CellOut[0]);
        sim.Inject(line.CellIn[0], 1, at: 0);
        sim.Inject(line.CellIn[0], 2, at: 2);

        sim.Run();

        Assert.Equal(expected, string.Join(", ", seen.Select(change => $"{change.Value} at {change.Time}")));
    }

    [Fact]
    public void Only_cells_whose_neighbourhood_changed_are_evaluated()
    {
        var space = new CellSpace<int, Follow>(1000) { Neighborhood = Neighborhood.Of([-1]), WakesItself = false };
        space[0] = 1;

        new Simulator(space).RunUntil(50);

        // All once at the start, and then the next cell after each of ten changes.
        Assert.Equal((10, 1010), (space.Changes, space.Evaluations));
    }

    [Theory, InlineData(Border.Open, 7), InlineData(Border.Wrapped, 0)]
    public void Zones_and_the_outside_are_seen_by_the_rule(Border border, int beyondTheEdge)
    {
        var space = new CellSpace<int, ZonePlusLast>(2, 2, 2)
        {
            Neighborhood = Neighborhood.Of((0, 0, 1)),
            Border = border,
            Outside = 7,
        };
        space.SetZone(100, [1, 0, 0], [1, 1, 1]);

        new Simulator(space).RunUntil(1);

        Assert.Equal(
            [0, beyondTheEdge, 0, beyondTheEdge, 100, 100 + beyondTheEdge, 100, 100 + beyondTheEdge],
            space.States.ToArray()
        );
    }

    [
        Theory,
        InlineData(0, 5, "each size must be at least 1"),
        InlineData(100_000, 100_000, "at most 1,073,741,824 cells")
    ]
    public void A_wrong_shape_is_a_fault_with_a_path(int rows, int columns, string expected)
    {
        var fault = Assert.Throws<ModelException>(() =>
            new Simulator(new Board(board => board.AddComponent("cells", new CellSpace<int, Follow>(rows, columns))))
        );

        Assert.StartsWith("Board.cells: ", fault.Message, StringComparison.Ordinal);
        Assert.Contains(expected, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 0, 12)]
    [InlineData(-1, 0, 7)]
    [InlineData(0, 5, 12)]
    [InlineData(1, 0, null)]
    [InlineData(0, 4, null)]
    public void A_rule_can_read_its_own_offset_and_the_listed_ones(int row, int column, int? expected)
    {
        var space = new CellSpace<int, ReadAt>(new ReadAt(row, column), 5, 5)
        {
            Neighborhood = Neighborhood.Of((-1, 0), (0, 5)),
            Border = Border.Wrapped,
            MayWrapOntoItself = true,
        };
        space.Fill(at => (5 * at[0]) + at[1]);

        var fault = Record.Exception(() => new Simulator(space).RunUntil(1));

        if (expected is null)
            Assert.Contains($"Offset ({row},{column}) is not in the neighbourhood", fault?.Message);
        else
        {
            Assert.Null(fault);
            Assert.Equal(expected, space[2, 2]);
        }
    }

    readonly struct ReadAt(int row, int column) : ICellRule<int>
    {
        public CellChange<int> Next(in CellView<int> cell) => cell.Become(cell.At(row, column), after: 1);
    }

    readonly struct Follow : ICellRule<int>
    {
        public CellChange<int> Next(in CellView<int> cell) =>
            cell.IsOutside(0) ? cell.Stay : cell.Become(cell[0], after: 5);
    }

    readonly struct ZonePlusLast : ICellRule<int>
    {
        public CellChange<int> Next(in CellView<int> cell) => cell.Become(cell.Zone + cell[0], after: 1);
    }
}

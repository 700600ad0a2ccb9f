using Devs.Differential.Tests.Writing;

namespace Devs.Differential.Tests.Cells;

/// <summary>A random cell space, with its rule and its input, as plain data from which both forms are built.</summary>
sealed class CellCase
{
    public const int Outside = 7;
    public const int States = 3;

    public CellCase(int seed)
    {
        var dice = new Dice(seed);
        var dimensions = dice.OneOf(1, 2, 2, 2, 3, 4);
        Seed = seed;
        Shape =
        [
            .. Enumerable
                .Range(0, dimensions)
                .Select(_ =>
                    dice.Between(
                        1,
                        dimensions switch
                        {
                            1 => 200,
                            2 => 14,
                            3 => 6,
                            _ => 4,
                        }
                    )
                ),
        ];
        Positions =
        [
            .. Shape.Aggregate<int, IEnumerable<int[]>>(
                [
                    [],
                ],
                (heads, size) => heads.SelectMany(_ => Enumerable.Range(0, size), (head, at) => (int[])[.. head, at])
            ),
        ];
        Border = dice.OneOf(Border.Open, Border.Wrapped);
        Delay = dice.OneOf(CellDelay.Transport, CellDelay.Inertial);
        WakesItself = dice.Chance(50);

        var reach = dice.OneOf(1, 2, 5, 40);
        Neighborhood = dice.Between(0, 3) switch
        {
            0 when dimensions < 4 => Neighborhood.Moore,
            1 => Neighborhood.VonNeumann.WithRange(dimensions < 3 ? dice.Between(1, 2) : 1),
            _ => Neighborhood.Of([
                .. Enumerable
                    .Range(0, dice.Between(0, 6))
                    .Select(_ => Array.ConvertAll(Shape, _ => dice.Between(-reach, reach))),
            ]),
        };
        Neighborhood = dice.Chance(30) ? Neighborhood.WithSelf() : Neighborhood;

        Initial = Array.ConvertAll(Positions, _ => dice.Between(0, States - 1));
        Zones =
        [
            .. Enumerable
                .Range(0, dice.Between(0, 3))
                .Select(_ => (dice.Between(0, 2), dice.OneOf(Positions), dice.OneOf(Positions))),
        ];
        InputCells = [.. Enumerable.Range(0, dice.OneOf(1, 3, 20)).Select(_ => dice.Between(0, Positions.Length - 1))];
        OutputCells = [.. Enumerable.Range(0, dice.OneOf(1, 3, 20)).Select(_ => dice.Between(0, Positions.Length - 1))];
        Inputs =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(_ =>
                    (dice.Between(0, 12) / 2.0, dice.Between(0, InputCells.Length - 1), dice.Between(0, States - 1))
                ),
        ];
        HasOneDelay = dice.Chance(30);
    }

    public int Seed { get; }

    public int[] Shape { get; }

    /// <summary>In row-major order.</summary>
    public int[][] Positions { get; }

    public Border Border { get; }

    public CellDelay Delay { get; }

    public bool WakesItself { get; }

    /// <summary>Whether all changes take the same time, so that rounds can be swept.</summary>
    public bool HasOneDelay { get; }

    public Neighborhood Neighborhood { get; }

    public int[] Initial { get; }

    public (int Zone, int[] Corner, int[] Opposite)[] Zones { get; }

    public int[] InputCells { get; }

    public int[] OutputCells { get; }

    public (double Time, int Port, int Value)[] Inputs { get; }

    /// <summary>The rule: a hash of all that the cell can see, so that one wrong read changes the history. Null schedules nothing.</summary>
    public (int State, double Delay)? Decide(int state, IEnumerable<int> seen)
    {
        var hash =
            seen.Aggregate((ulong)Seed + (ulong)state, (hash, value) =>
                ((hash ^ (hash >> 31)) * 0x9E3779B97F4A7C15) + (ulong)value + 1
            ) * 0x9E3779B97F4A7C15;
        var next = (int)((hash >> 40) % States);
        return ((hash >> 56) % 12) switch
        {
            < 2 => null,
            _ when HasOneDelay => (next, 0.5),
            2 => (next, double.PositiveInfinity),

            // Only a rising state may come at once, so every instant ends.
            < 6 when next > state => (next, 0),
            var choice => (next, (1 + (choice % 4)) / 2.0),
        };
    }

    /// <summary>The cell at each offset from a cell, or -1 beyond an open border.</summary>
    public int[] NeighborsOf(int cell) =>
        [
            .. Neighborhood
                .Offsets(Shape.Length)
                .Select(offset =>
                {
                    int[] position =
                    [
                        .. Positions[cell]
                            .Select(
                                (at, d) =>
                                    Border == Border.Wrapped
                                        ? (at + offset[d] + (100 * Shape[d])) % Shape[d]
                                        : at + offset[d]
                            ),
                    ];
                    return Array.FindIndex(Positions, other => other.SequenceEqual(position));
                }),
        ];

    public int ZoneOf(int cell) =>
        Zones
            .LastOrDefault(box =>
                Positions[cell].Select((at, d) => (at - box.Corner[d]) * (at - box.Opposite[d])).All(side => side <= 0)
            )
            .Zone;
}

using Devs.Cells;
using Devs.Differential.Tests.Writing;
using Devs.Extensibility;

namespace Devs.Differential.Tests.Cells;

/// <summary>A random cell space in which most changes have one delay, so that many of its rounds can be swept.</summary>
sealed class SweepCase
{
    public SweepCase(int seed)
    {
        var dice = new Dice(seed);
        Seed = seed;
        Shape = dice.Between(0, 5) switch
        {
            0 => [dice.Between(1, 700)],
            1 => [dice.Between(1, 7), dice.Between(1, 7), dice.Between(3, 24)],
            2 => [dice.Between(3, 8), dice.OneOf(64, 128)],
            _ => [dice.Between(3, 18), dice.Between(3, 70)],
        };
        Cells = Shape.Aggregate(1, (cells, size) => cells * size);
        Border = dice.OneOf(Border.Open, Border.Wrapped);
        Delay = dice.OneOf(Enum.GetValues<CellDelay>());
        WakesItself = dice.Chance(60);
        Neighborhood = PickNeighborhood(dice);
        Purity = dice.OneOf(Enum.GetValues<CellPurity>());
        States = dice.OneOf(2, 2, 2, 3, 3, 4, 6, 20);
        FirstStates = dice.Chance(70) ? States : 2;
        PercentStaying = dice.OneOf(0, 0, 30, 80);
        UsualDelay = dice.OneOf(1, 1, 0.5);
        OneOddDelayIn = dice.OneOf(0, 0, 0, 20, 2000);
        OneFaultIn = dice.OneOf(0, 0, 0, 0, 60, 3000);
        HasZone = dice.Chance(30);
        IsObserved = dice.Chance(50);
        OutputCells = [.. Enumerable.Range(0, dice.OneOf(0, 5)).Select(_ => dice.Between(0, Cells - 1))];
        for (var input = dice.OneOf(0, 0, 1, 4); input > 0; input--)
            Inputs.Add((dice.Between(0, 16) / 2.0, dice.Between(0, Cells - 1), dice.Between(0, States - 1)));
        RestoredRound = dice.Between(0, 25);
        Sweeps = new()
        {
            MinCells = 1,
            CellsPerChange = dice.OneOf(2, 3, 8, 1000, 1000),
            WordsPerBlock = dice.OneOf(1, 2, 3, 256),
            MinBlocksPerThread = 1,
        };
    }

    public int Seed { get; }

    public int[] Shape { get; }

    public int Cells { get; }

    public Border Border { get; }

    public CellDelay Delay { get; }

    public bool WakesItself { get; }

    public Neighborhood Neighborhood { get; }

    /// <summary>The rule reads and does all that this allows.</summary>
    public CellPurity Purity { get; }

    public int States { get; }

    /// <summary>How many states occur at the start. The others appear during the run.</summary>
    public int FirstStates { get; }

    public int PercentStaying { get; }

    public double UsualDelay { get; }

    /// <summary>How rarely the rule gives another delay, or 0 for never.</summary>
    public int OneOddDelayIn { get; }

    /// <summary>How rarely the rule throws or gives an impossible delay, or 0 for never.</summary>
    public int OneFaultIn { get; }

    public bool HasZone { get; }

    public bool IsObserved { get; }

    public int[] OutputCells { get; }

    public List<(double Time, int Cell, int State)> Inputs { get; } = [];

    /// <summary>After this round, the space is restored to the state that it has.</summary>
    public int RestoredRound { get; }

    public SweepSettings Sweeps { get; }

    Neighborhood PickNeighborhood(Dice dice)
    {
        var reach = dice.OneOf(1, 2, 5);
        var offsets = Enumerable
            .Range(0, dice.Between(0, 6))
            .Select(_ => Array.ConvertAll(Shape, _ => dice.Between(-reach, reach)));
        var neighborhood = dice.Between(0, 3) switch
        {
            0 or 1 when Shape.Length < 3 => Neighborhood.Moore,
            0 or 2 => Neighborhood.VonNeumann,
            _ => Neighborhood.Of([.. offsets]),
        };
        return dice.Chance(25) ? neighborhood.WithSelf() : neighborhood;
    }
}

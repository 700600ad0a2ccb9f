using MathNet.Numerics.Statistics;

namespace Devs.Experiments.Fitting;

/// <summary>Some neighbouring values: the least, the greatest, and how many there are.</summary>
internal readonly record struct Cell(double First, double Last, int Count);

/// <summary>Durations in order of size. Each stands for all that would have been rounded to it.</summary>
internal sealed class Observations
{
    public const string DurationRule = "a duration is from 0 to 1e100";

    // Neighbours are merged into about this many cells, so a fit of a million values costs no more than one of 1,000.
    const int CellsInBody = 400;

    // Of the scale on which a density changes.
    const double NegligibleShare = 0.02;

    public Observations(double[] values, double step, bool areGaps)
    {
        Step = step;
        AreGaps = areGaps;
        Sorted = Array.ConvertAll(values, OnGrid);
        Array.Sort(Sorted);
        (Mean, Deviation) = Sorted.MeanStandardDeviation();
        Zeros = Sorted.TakeWhile(value => value == 0).Count();
        Distinct = Merge(Sorted.Select(value => new Cell(value, value, 1)), (_, _) => 1);

        // The tails decide much of a fit, so their cells are small.
        Cells = Merge(Distinct, (before, _) =>
            before < Zeros ? 1 : Math.Min(Count / CellsInBody, Math.Min(before, Count - before) / 10)
        );
    }

    public double[] Sorted { get; }

    /// <summary>What the values were rounded to, or 0.</summary>
    public double Step { get; }

    /// <summary>Whether each value is the difference of two times, which were what was rounded.</summary>
    public bool AreGaps { get; }

    public int Count => Sorted.Length;

    public int Zeros { get; }

    public double Mean { get; }

    public double Deviation { get; }

    public bool IsConstant => Distinct.Count == 1;

    /// <summary>Whether the rounding is large enough to matter.</summary>
    public bool IsCoarse => Step > Deviation / 50;

    /// <summary>
    /// How negative a correlation the rounding can explain. The error of a time lengthens one gap and shortens the
    /// next. Its variance is a twelfth of the step squared, and ranks can show up to about twice as much.
    /// </summary>
    public double CorrelationFromRounding => AreGaps ? Math.Pow(Step / Deviation, 2) / 6 : 0;

    /// <summary>A cell for each different value.</summary>
    public List<Cell> Distinct { get; }

    /// <summary>At most some hundreds of cells. The zeros have one of their own.</summary>
    public List<Cell> Cells { get; }

    public static bool IsDuration(double value) => value is >= 0 and <= 1e100;

    /// <summary>Joins neighbouring cells, and never parts equal values.</summary>
    /// <param name="cells">In order of size.</param>
    /// <param name="sizeOf">How many values a cell is to have, from the numbers of values and cells before it.</param>
    public static List<Cell> Merge(IEnumerable<Cell> cells, Func<int, int, int> sizeOf)
    {
        List<Cell> merged = [];
        var (before, size) = (0, 0);
        foreach (var cell in cells)
        {
            if (merged is [.., var open] && (open.Count < size || open.Last == cell.First))
            {
                merged[^1] = new(open.First, cell.Last, open.Count + cell.Count);
            }
            else
            {
                size = sizeOf(before, merged.Count);
                merged.Add(cell);
            }
            before += cell.Count;
        }
        return merged;
    }

    /// <summary>The durations that a cell stands for. An exact 0 stands for all that are too small to have been seen.</summary>
    public (double From, double To) RangeOf(Cell cell) =>
        cell.Last == 0
            ? (double.NegativeInfinity, (Step > 0 ? Step : Sorted[Zeros]) / 2)
            : (cell.First - (Step / 2), cell.Last + (Step / 2));

    /// <summary>
    /// Whether the density in the middle of a range will do for all of it, which is much quicker to find than its share.
    /// Near the least and the greatest value, a density may be steep on any scale.
    /// </summary>
    public bool IsNarrow(double from, double to)
    {
        var toNearerEnd = Math.Min(from - Sorted[Zeros], Sorted[^1] - to);
        return to - from <= NegligibleShare * Math.Min(toNearerEnd, Deviation);
    }

    double OnGrid(double value)
    {
        if (Step == 0 || value == 0)
            return Math.Abs(value);

        // Dividing 3 by 10 gives 0.3, which multiplying it by 0.1 does not.
        var steps = Math.Round(value / Step);
        return Step < 1 ? steps / (1 / Step) : steps * Step;
    }
}

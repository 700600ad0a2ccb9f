namespace Devs.Experiments.Designing;

/// <summary>
/// A Latin hypercube, as the numbers of the factors' levels. Swapping two cells of a column keeps it one, so swaps can
/// improve it.
/// </summary>
internal sealed class Hypercube
{
    public const int MaxCells = 10_000_000;

    const int SwapsPerCell = 30;
    const int MaxEffort = 50_000_000;
    const int TriesPerTwin = 2000;

    readonly long[][] rows;
    readonly RandomStream random;

    Hypercube(long[] levelCounts, int count, RandomStream random)
    {
        this.random = random;

        // Each range is cut into as many parts as there are points, and each point gets the middle of one.
        rows = new long[count][];
        for (var row = 0; row < count; row++)
            rows[row] = Array.ConvertAll(levelCounts, levels => (long)((row + 0.5) * levels / count));
        for (var column = 0; column < Width; column++)
        {
            for (var row = count - 1; row > 0; row--)
                Swap(rows, row, random.Next(row + 1), column);
        }
    }

    int Width => rows[0].Length;

    /// <returns>The rows, or null if they cannot all be made to differ.</returns>
    public static long[][]? Of(long[] levelCounts, int count, RandomStream random)
    {
        if (levelCounts.Aggregate(1.0, (product, levels) => product * levels) < count)
            return null;

        var cube = new Hypercube(levelCounts, count, random);
        cube.Decorrelate();
        return cube.SeparateTwins() ? cube.rows : null;
    }

    static void Swap<T>(T[][] table, int one, int other, int column) =>
        (table[one][column], table[other][column]) = (table[other][column], table[one][column]);

    /// <summary>Keeps each random swap that lowers the sum of the squared correlations between the columns.</summary>
    void Decorrelate()
    {
        // A design that is too large for this has so many points that chance leaves little correlation.
        if ((long)rows.Length * Width * Width > 20L * MaxEffort)
            return;

        var scores = Scores();
        var correlations = CorrelationsOf(scores);
        var changes = new double[Width];
        var swaps = Math.Min((long)SwapsPerCell * rows.Length * Width, MaxEffort / (Width + 10));
        for (var swap = 0; swap < swaps; swap++)
        {
            var (one, other, column) = (random.Next(rows.Length), random.Next(rows.Length), random.Next(Width));
            var moved = scores[other][column] - scores[one][column];
            var growth = 0.0;
            for (var second = 0; second < Width; second++)
            {
                changes[second] = second == column ? 0 : moved * (scores[one][second] - scores[other][second]);
                growth += changes[second] * ((2 * correlations[column, second]) + changes[second]);
            }
            if (growth >= 0)
                continue;

            Swap(rows, one, other, column);
            Swap(scores, one, other, column);
            for (var second = 0; second < Width; second++)
                correlations[second, column] = correlations[column, second] += changes[second];
        }
    }

    /// <summary>The cells, moved and scaled so that the sum of the products of two columns is their correlation.</summary>
    double[][] Scores()
    {
        var scores = Array.ConvertAll(rows, _ => new double[Width]);
        for (var column = 0; column < Width; column++)
        {
            var mean = rows.Sum(row => (double)row[column]) / rows.Length;
            var length = Math.Sqrt(rows.Sum(row => (row[column] - mean) * (row[column] - mean)));
            for (var row = 0; row < rows.Length && length > 0; row++)
                scores[row][column] = (rows[row][column] - mean) / length;
        }
        return scores;
    }

    double[,] CorrelationsOf(double[][] scores)
    {
        var correlations = new double[Width, Width];
        foreach (var row in scores)
        {
            for (var first = 0; first < Width; first++)
            {
                for (var second = 0; second < first; second++)
                    correlations[second, first] = correlations[first, second] += row[first] * row[second];
            }
        }
        return correlations;
    }

    // Where the factors have few levels, two rows may be alike, and an experiment's points must differ.
    bool SeparateTwins()
    {
        var counts = Enumerable.Range(0, rows.Length).CountBy(KeyOf).ToDictionary();
        for (var row = 0; row < rows.Length; row++)
        {
            for (var tries = 0; counts[KeyOf(row)] > 1; tries++)
            {
                if (tries == TriesPerTwin)
                    return false;
                SwapIfNew(row, random.Next(rows.Length), random.Next(Width), counts);
            }
        }
        return true;
    }

    // The other row may become the twin of one that is still to come, or the last gaps could never be filled.
    void SwapIfNew(int row, int other, int column, Dictionary<string, int> counts)
    {
        string[] before = [KeyOf(row), KeyOf(other)];
        Swap(rows, row, other, column);
        string[] after = [KeyOf(row), KeyOf(other)];
        var isNew = Array.ConvertAll(after, key => counts.GetValueOrDefault(key) == 0);
        if (!isNew[0] || (!isNew[1] && other < row))
        {
            Swap(rows, row, other, column);
            return;
        }

        foreach (var key in before)
            counts[key]--;
        foreach (var key in after)
            counts[key] = counts.GetValueOrDefault(key) + 1;
    }

    string KeyOf(int row) => string.Join(' ', rows[row]);
}

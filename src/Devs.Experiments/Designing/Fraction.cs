using System.Numerics;

namespace Devs.Experiments.Designing;

/// <summary>
/// Regular fractions of a two-level design. The rows are numbered in binary. Each factor has a mask, and is high where
/// the row's number has an odd count of the mask's bits.
/// </summary>
/// <remarks>
/// The product of some factors' columns has the exclusive or of their masks. So a design has resolution r if no
/// fewer than r masks cancel.
/// </remarks>
internal static class Fraction
{
    /// <returns>For each point, which factors are high. It is null if that takes too many points.</returns>
    public static IEnumerable<bool[]>? Of(int factors, int resolution, int maxRows)
    {
        for (var rows = 2; rows <= maxRows; rows *= 2)
        {
            if (Masks(factors, resolution, rows) is not { } masks)
                continue;

            // The same number of rows may allow a higher resolution.
            for (var higher = resolution + 1; higher <= factors + 1; higher++)
            {
                if (Masks(factors, higher, rows) is not { } better)
                    break;
                masks = better;
            }
            return Enumerable.Range(0, rows).Select(row => Array.ConvertAll(masks, mask => IsHigh(row, mask)));
        }
        return null;
    }

    static bool IsHigh(int row, int mask) => int.IsOddInteger(BitOperations.PopCount((uint)(row & mask)));

    /// <summary>Gives each factor the least mask that keeps the resolution, or null if there are too few.</summary>
    static int[]? Masks(int factors, int resolution, int rows)
    {
        // For each number, how few of the masks so far make it up. Counts of the resolution or more are all alike.
        var fewest = new int[rows];
        fewest.AsSpan(1).Fill(resolution);
        var masks = new int[factors];
        for (var factor = 0; factor < factors; factor++)
        {
            var mask = Array.FindIndex(fewest, count => count + 1 >= resolution);
            if (mask < 0)
                return null;

            masks[factor] = mask;
            for (var number = 0; number < rows; number++)
                fewest[number] = Math.Min(fewest[number], fewest[number ^ mask] + 1);
        }
        return masks;
    }
}

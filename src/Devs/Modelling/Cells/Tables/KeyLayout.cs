using System.Runtime.Intrinsics;
using Devs.Extensibility;

namespace Devs.Cells;

/// <summary>
/// Turns all that a pure rule can see of a cell into its key in a table. The key's digits are the cell's own code, and
/// either each neighbour's code or how many neighbours have each code. The digits are packed into a low and a high
/// byte, so each byte is a sum with no carry: of one weight for the cell, and one for each neighbour.
/// </summary>
internal sealed class KeyLayout
{
    const int WeightsPerStep = 16;

    // The cell's own step comes first.
    readonly int[] steps;

    // For each step, the weight of each code.
    readonly byte[] lowWeights;
    readonly byte[] highWeights;

    KeyLayout(int[] neighborSteps, int codes)
    {
        steps = [0, .. neighborSteps];
        lowWeights = new byte[steps.Length * WeightsPerStep];
        highWeights = new byte[lowWeights.Length];
        Codes = codes;
    }

    /// <summary>How many codes the layout is for.</summary>
    public int Codes { get; }

    /// <summary>How many values the low byte can have.</summary>
    public int LowSize { get; private set; } = 1;

    public int HighSize { get; private set; } = 1;

    /// <summary>The layout, or null if the digits do not fit in two bytes.</summary>
    public static KeyLayout? TryCreate(int[] neighborSteps, int codes, CellPurity purity)
    {
        var layout = new KeyLayout(neighborSteps, codes);
        var fits = purity == CellPurity.CountsNeighbors ? layout.TryAddCounts() : layout.TryAddNeighbors();
        return fits ? layout : null;
    }

    [MethodImpl(Hot.Inline)]
    public int KeyOf(ReadOnlySpan<byte> codes, int cell)
    {
        var low = 0;
        var high = 0;
        for (var index = 0; index < steps.Length; index++)
        {
            var weight = (index * WeightsPerStep) + codes[cell + steps[index]];
            low += lowWeights[weight];
            high += highWeights[weight];
        }

        return low + (LowSize * high);
    }

    /// <summary>The low bytes of the keys of 64 cells.</summary>
    [MethodImpl(Hot.Inline)]
    public WordOfBytes LowBytes(ReadOnlySpan<byte> codes, int first) => Sum(lowWeights, codes, first);

    [MethodImpl(Hot.Inline)]
    public WordOfBytes HighBytes(ReadOnlySpan<byte> codes, int first) => Sum(highWeights, codes, first);

    [MethodImpl(Hot.Inline)]
    WordOfBytes Sum(byte[] weights, ReadOnlySpan<byte> codes, int first)
    {
        var sums = default(WordOfBytes);
        var start = 0;
        foreach (var step in steps)
        {
            sums += WordOfBytes.Load(codes, first + step).LookUp(Unchecked.LoadBytes(weights, start));
            start += Vector128<byte>.Count;
        }

        return sums;
    }

    bool TryAddCounts()
    {
        if (!TryAddCodeAt(0))
            return false;

        // The count of code 0 follows from the others. A count is below the number of steps, which includes the own.
        for (var code = 1; code < Codes; code++)
        {
            if (TryAddDigit(radix: steps.Length) is not var (weights, unit))
                return false;
            for (var index = 1; index < steps.Length; index++)
                weights[(index * WeightsPerStep) + code] = (byte)unit;
        }

        return true;
    }

    // A neighbour that is the cell itself needs no digit of its own.
    bool TryAddNeighbors() =>
        Enumerable.Range(0, steps.Length).Where(index => index == 0 || steps[index] != 0).All(TryAddCodeAt);

    bool TryAddCodeAt(int index)
    {
        if (TryAddDigit(radix: Codes) is not var (weights, unit))
            return false;
        for (var code = 1; code < Codes; code++)
            weights[(index * WeightsPerStep) + code] = (byte)(code * unit);
        return true;
    }

    /// <returns>The weights of the byte that has room for the digit, and what 1 in that digit is worth.</returns>
    (byte[] Weights, int Unit)? TryAddDigit(int radix)
    {
        if (LowSize * radix <= 256)
        {
            LowSize *= radix;
            return (lowWeights, LowSize / radix);
        }

        if (HighSize * radix <= 256)
        {
            HighSize *= radix;
            return (highWeights, HighSize / radix);
        }

        return null;
    }
}

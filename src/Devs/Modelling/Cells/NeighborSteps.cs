using System.Numerics;
using System.Runtime.Intrinsics;

namespace Devs.Cells;

/// <summary>
/// The steps from the index of a cell to those of its neighbours, and the ways to read the states there.
/// </summary>
internal sealed class NeighborSteps
{
    // If the neighbours lie in at most three short rows, three vector comparisons count them.
    readonly WakeSet.Run first;
    readonly WakeSet.Run second;
    readonly WakeSet.Run third;

    // From this cell on, a vector load would pass the end of the states. It is 0 if the neighbours form no such rows.
    readonly int rowLimit;

    /// <summary>For steps that are rewritten for each cell, and so are always read one by one.</summary>
    public NeighborSteps(int[] steps) => All = steps;

    /// <summary>For fixed steps, in a space of this many cells whose states have this many bytes.</summary>
    public NeighborSteps(int[] steps, int cells, int stateSize)
        : this(steps)
    {
        var lanes = Vector128<byte>.Count / stateSize;
        var singles = steps.Distinct().Select(step => new WakeSet.Run(step, Cells: 1)).ToArray();
        var rows = WakeSet.Merge(singles, lanes);
        var hasRepeats = singles.Length != steps.Length;
        if (rows.Length is 0 or > 3 || hasRepeats || steps.Contains(Stencil.Outside))
            return;

        first = rows[0];
        second = rows.ElementAtOrDefault(1);
        third = rows.ElementAtOrDefault(2);
        rowLimit = cells - lanes - Math.Max(0, rows[^1].Step);
    }

    public int[] All { get; }

    // A step that leaves the grid is clamped to the last element, which holds the outside state. So the index is always
    // in range.
    [MethodImpl(Hot.Inline)]
    public static TState Read<TState>(TState[] states, int cell, int step) =>
        Unchecked.At(states, (int)Math.Min((uint)(cell + step), (uint)(states.Length - 1)));

    /// <summary>How many of a cell's neighbours are in a state.</summary>
    [MethodImpl(Hot.Inline)]
    public int Count<TState>(TState[] states, ref TState own, int cell, TState state)
        where TState : struct
    {
        // Vectors compare bits, and values of other types can be equal without having the same bits.
        if (
            Vector128.IsHardwareAccelerated
            && (typeof(TState).IsEnum || typeof(TState).IsPrimitive)
            && typeof(TState) != typeof(float)
            && cell < rowLimit
        )
        {
            if (Unsafe.SizeOf<TState>() == sizeof(byte))
                return CountInRows<TState, byte>(states, ref own, state);
            if (Unsafe.SizeOf<TState>() == sizeof(short))
                return CountInRows<TState, short>(states, ref own, state);
            if (Unsafe.SizeOf<TState>() == sizeof(int))
                return CountInRows<TState, int>(states, ref own, state);
        }

        return CountOneByOne(states, cell, state);
    }

    [MethodImpl(Hot.Inline)]
    static int CountInRow<TState, TBits>(TState[] states, ref TState cell, WakeSet.Run row, Vector128<TBits> wanted)
    {
        var bits = Unchecked.LoadBits<TState, TBits>(states, ref cell, row.Step);
        var matches = Vector128.Equals(bits, wanted).ExtractMostSignificantBits();
        return BitOperations.PopCount(matches & row.Cells);
    }

    [MethodImpl(Hot.Inline)]
    int CountInRows<TState, TBits>(TState[] states, ref TState own, TState state)
        where TState : struct
        where TBits : struct
    {
        var wanted = Vector128.Create(Unsafe.BitCast<TState, TBits>(state));
        return CountInRow(states, ref own, first, wanted)
            + CountInRow(states, ref own, second, wanted)
            + CountInRow(states, ref own, third, wanted);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    int CountOneByOne<TState>(TState[] states, int cell, TState state)
        where TState : struct
    {
        var count = 0;
        foreach (var step in All)
            count += EqualityComparer<TState>.Default.Equals(Read(states, cell, step), state) ? 1 : 0;
        return count;
    }
}

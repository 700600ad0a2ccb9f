using System.Numerics;

namespace Devs.Cells;

/// <summary>
/// Compares floating-point states. Their equality takes several branches because of NaN, and in a busy round they
/// nearly all change, so a word of them is first tested at once.
/// </summary>
internal static class Quantities
{
    [MethodImpl(Hot.Inline)]
    public static bool AreStatesOf<TState, TRule>(in TRule rule) =>
        (typeof(TState) == typeof(double) || typeof(TState) == typeof(float)) && rule is not IEqualityComparer<TState>;

    /// <summary>Which cells of a mask have the same state in both spans.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public static ulong FindSame<TState>(Span<TState> next, Span<TState> present, ulong cells, bool usesVectors)
    {
        var start = BitOperations.TrailingZeroCount(cells);
        var end = 64 - BitOperations.LeadingZeroCount(cells);
        var fillsVector = Vector.IsHardwareAccelerated && end - start >= Vector<TState>.Count;
        if (usesVectors && fillsVector && AllDiffer<TState>(next[start..end], present[start..end]))
            return 0;

        var same = 0UL;
        for (; cells != 0; cells &= cells - 1)
        {
            var place = BitOperations.TrailingZeroCount(cells);
            same |= (EqualityComparer<TState>.Default.Equals(next[place], present[place]) ? 1UL : 0UL) << place;
        }

        return same;
    }

    // A difference that is NaN is not above zero, so it leaves the answer to the exact comparison.
    [MethodImpl(Hot.Inline)]
    static bool AllDiffer<T>(ReadOnlySpan<T> next, ReadOnlySpan<T> present)
    {
        var last = next.Length - Vector<T>.Count;
        var differ = Differ(next, present, last);
        for (var index = 0; index < last; index += Vector<T>.Count)
            differ &= Differ(next, present, index);
        return Vector.AsVectorByte(differ) == Vector<byte>.AllBitsSet;
    }

    [MethodImpl(Hot.Inline)]
    static Vector<T> Differ<T>(ReadOnlySpan<T> next, ReadOnlySpan<T> present, int index)
    {
        var one = new Vector<T>(Unchecked.Slice(next, index, Vector<T>.Count));
        var other = new Vector<T>(Unchecked.Slice(present, index, Vector<T>.Count));
        return Vector.GreaterThan(Vector.Abs(one - other), Vector<T>.Zero);
    }
}

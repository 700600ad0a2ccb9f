using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Devs.Cells;

/// <summary>
/// Remembers what a pure rule has decided for each key. It starts empty and learns only from cells that had to be
/// evaluated, so the rule never sees a neighbourhood that does not occur. All its changes have one delay, which its
/// owner keeps. Each thread has its own.
/// </summary>
internal sealed class RuleTable<TState>(TableKeys<TState> keys, bool usesVectors)
    where TState : struct
{
    // The parts of an entry.
    const byte IsKnown = 0x80;
    const byte IsChange = 0x40;
    const byte NextCode = 0x0F;

    // Vectors search a table sixteen entries at a time. Beyond this size, it is quicker to read each cell's entry.
    const int MaxEntriesToSearch = 96;

    // The length is a whole number of vectors.
    readonly byte[] entries = new byte[((keys.Layout!.LowSize * keys.Layout.HighSize) + 15) & ~15];
    readonly Palette<TState> palette = keys.Palette;

    // A byte for each cell of the present word.
    readonly byte[] found = new byte[64];
    readonly byte[] highBytes = new byte[64];

    public KeyLayout Layout { get; } = keys.Layout;

    public void Forget() => Array.Clear(entries);

    /// <summary>Writes the new states of the woken cells of a word, as far as it knows them.</summary>
    /// <returns>Masks of the cells that it has answered for, and of those among them that change.</returns>
    [MethodImpl(Hot.Inline)]
    public (ulong Known, ulong Changing) LookUp(int word, ulong woken, Span<TState> next)
    {
        var cells = woken & keys.Served[word];
        if (cells == 0)
            return default;
        return Vector128.IsHardwareAccelerated && usesVectors
            ? LookUpWithVectors(word << 6, cells, next)
            : LookUpOneByOne(word << 6, cells, next);
    }

    /// <summary>Notes what the rule has decided for some cells of a word.</summary>
    [MethodImpl(Hot.Inline)]
    public void Learn(int word, ulong evaluated, ulong changing, Span<TState> next)
    {
        var cells = evaluated & keys.Served[word];
        if (cells != 0)
            LearnServed(word << 6, cells, changing, next);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void LearnServed(int first, ulong cells, ulong changing, Span<TState> next)
    {
        for (; cells != 0; cells &= cells - 1)
        {
            var place = BitOperations.TrailingZeroCount(cells);
            ref var entry = ref entries[Layout.KeyOf(palette.Codes, first + place)];
            if ((changing & (1UL << place)) == 0)
            {
                entry = IsKnown;
                continue;
            }

            var code = palette.CodeOf(next[place]);
            if (code != Palette<TState>.NoCode)
                entry = (byte)(IsKnown | IsChange | code);
        }
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    (ulong Known, ulong Changing) LookUpOneByOne(int first, ulong cells, Span<TState> next)
    {
        var codes = palette.Codes;
        var known = 0UL;
        var changing = 0UL;
        for (; cells != 0; cells &= cells - 1)
        {
            var place = BitOperations.TrailingZeroCount(cells);
            var entry = entries[Layout.KeyOf(codes, first + place)];
            known |= ((entry & IsKnown) != 0 ? 1UL : 0UL) << place;
            changing |= ((entry & IsChange) != 0 ? 1UL : 0UL) << place;
            next[place] = palette.StateOf((byte)(entry & NextCode));
        }

        return (known, changing);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    (ulong Known, ulong Changing) LookUpWithVectors(int first, ulong cells, Span<TState> next)
    {
        var lowBytes = Layout.LowBytes(palette.Codes, first);
        WordOfBytes answers;
        if (entries.Length <= MaxEntriesToSearch)
        {
            answers = Search(lowBytes);
        }
        else
        {
            lowBytes.Store(found);
            ReadEntries(first);
            answers = WordOfBytes.Load(found, 0);
        }

        // Doubling an entry moves IsChange into the highest bit.
        var known = answers.HighBits & cells;
        var changing = (answers + answers).HighBits & cells;
        var nextCodes = answers & Vector128.Create(NextCode);
        if (Palette<TState>.IsOwnCode)
        {
            nextCodes.Store(MemoryMarshal.AsBytes(next));
            return (known, changing);
        }

        nextCodes.Store(found);
        for (var bits = changing; bits != 0; bits &= bits - 1)
        {
            var place = BitOperations.TrailingZeroCount(bits);
            next[place] = palette.StateOf(found[place]);
        }

        return (known, changing);
    }

    // A table this small has keys with no high byte.
    [MethodImpl(Hot.Inline)]
    WordOfBytes Search(WordOfBytes sought)
    {
        var table = entries;
        var answers = default(WordOfBytes);
        for (var start = 0; start < table.Length; start += 16)
        {
            answers += sought.LookUpOrZero(Unchecked.LoadBytes(table, start));
            sought -= Vector128.Create((byte)16);
        }

        return answers;
    }

    /// <summary>Replaces the low bytes in <see cref="found"/> with the entries of their keys.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    void ReadEntries(int first)
    {
        var table = entries;
        var lows = found.AsSpan(0, 64);
        if (Layout.HighSize == 1)
        {
            foreach (ref var low in lows)
                low = Unchecked.At(table, low);
            return;
        }

        var highs = highBytes.AsSpan(0, 64);
        var lowSize = Layout.LowSize;
        Layout.HighBytes(palette.Codes, first).Store(highs);
        for (var place = 0; place < 64; place++)
            lows[place] = Unchecked.At(table, lows[place] + (lowSize * highs[place]));
    }
}

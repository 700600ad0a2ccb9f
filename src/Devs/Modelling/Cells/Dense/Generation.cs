using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Devs.Cells;

/// <summary>
/// The changes that one sweep has decided, which all have one delay. They stand for the queue's list of that tick, in
/// row-major order. A bitmap says which cells change, and each block of cells has a page with their new states.
/// </summary>
internal sealed class Generation<TState>
    where TState : struct
{
    readonly int wordsPerBlock;
    readonly bool usesVectors;

    // A block has no page until one of its cells changes, so a space that is mostly still needs little memory.
    readonly TState[]?[] pages;

    public Generation(int cells, SweepSettings settings)
    {
        Changing = new ulong[(cells + 63) >> 6];
        wordsPerBlock = Math.Min(settings.WordsPerBlock, Changing.Length);
        usesVectors = settings.UsesVectors && Vector128.IsHardwareAccelerated;
        pages = new TState[]?[(Changing.Length + wordsPerBlock - 1) / wordsPerBlock];
    }

    public ulong[] Changing { get; }

    /// <summary>How many cells change. While it is 0, the bitmap and the pages mean nothing.</summary>
    public int Count { get; set; }

    public ulong Tick { get; set; }

    public int Blocks => pages.Length;

    public int PageLength => wordsPerBlock * 64;

    public int FirstCell
    {
        get
        {
            var word = Changing.AsSpan().IndexOfAnyExcept(0UL);
            return (word << 6) + BitOperations.TrailingZeroCount(Changing[word]);
        }
    }

    public ref TState[]? PageOf(int block) => ref pages[block];

    public (int First, int End) WordsOf(int block) =>
        (block * wordsPerBlock, Math.Min((block + 1) * wordsPerBlock, Changing.Length));

    public bool Has(int cell) => (Changing[cell >> 6] & (1UL << cell)) != 0;

    /// <summary>The new state of a cell that changes.</summary>
    public TState StateOf(int cell) => pages[cell / PageLength]![cell % PageLength];

    /// <summary>Adds the changes to a list, in row-major order.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public void CopyTo(DueChanges<TState> list)
    {
        for (var block = 0; block < pages.Length; block++)
        {
            var (first, end) = WordsOf(block);
            for (var word = first; word < end; word++)
            {
                for (var bits = Changing[word]; bits != 0; bits &= bits - 1)
                {
                    var cell = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    list.TryAdd(cell, pages[block]![cell - (first << 6)]);
                }
            }
        }
    }

    /// <summary>
    /// Gives the cells of a block their new states. The two arrays cannot just be swapped, because a caller may hold
    /// the span of the space's states.
    /// </summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public void Apply(int block, TState[] states)
    {
        if (pages[block] is not { } page)
            return;

        var (first, end) = WordsOf(block);
        var changing = Changing.AsSpan(first..end);
        var cells = states.AsSpan(first << 6);
        for (var word = 0; word < changing.Length; word++)
        {
            var bits = changing[word];
            var start = word << 6;
            if (bits == 0)
                continue;

            if (bits == ulong.MaxValue)
            {
                var fullWords = changing[word..].IndexOfAnyExcept(ulong.MaxValue);
                if (fullWords < 0)
                    fullWords = changing.Length - word;
                page.AsSpan(start, fullWords << 6).CopyTo(cells[start..]);
                word += fullWords - 1;
            }
            else if (Unsafe.SizeOf<TState>() == 1 && usesVectors && cells.Length - start >= 64)
            {
                Blend(
                    MemoryMarshal.AsBytes(page.AsSpan(start, 64)),
                    MemoryMarshal.AsBytes(cells.Slice(start, 64)),
                    bits
                );
            }
            else
            {
                CopyOneByOne(page.AsSpan(start), cells[start..], bits);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    static void CopyOneByOne(Span<TState> source, Span<TState> target, ulong bits)
    {
        for (; bits != 0; bits &= bits - 1)
        {
            var place = BitOperations.TrailingZeroCount(bits);
            target[place] = source[place];
        }
    }

    [MethodImpl(Hot.Inline)]
    static void Blend(Span<byte> source, Span<byte> target, ulong bits) =>
        WordOfBytes.Select(bits, WordOfBytes.Load(source, 0), WordOfBytes.Load(target, 0)).Store(target);
}

using System.Numerics;

namespace Devs.Populations;

/// <summary>
/// Unordered buckets of timers, of which the first that has any is found at once. A bucket is a linked list of chunks
/// from a shared pool.
/// </summary>
internal struct TimerBuckets()
{
    public const int DigitBits = 6;
    public const int Digits = 1 << DigitBits;

    const int Levels = (64 / DigitBits) + 1;
    const int ChunkBits = 4;
    const int ChunkSize = 1 << ChunkBits;

    // For each bucket, the index in the pool just after its newest entry, or 0 if the bucket is empty.
    readonly int[] ends = new int[Levels * Digits];

    // For each level, a bit for each bucket that has entries.
    readonly ulong[] occupied = new ulong[Levels];

    // Chunk 0 is never used, so that 0 can mean "none".
    TimerEntry[] pool = [];

    // For a chunk in use, the end of the bucket's previous chunk. For a free chunk, the next free one.
    int[] links = [];
    int firstFree;
    int firstUntouched = 1;

    /// <summary>The first bucket that has entries, or -1.</summary>
    public readonly int First
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            for (var level = 0; level < occupied.Length; level++)
            {
                if (occupied[level] != 0)
                    return (level * Digits) + BitOperations.TrailingZeroCount(occupied[level]);
            }

            return -1;
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Add(int bucket, TimerEntry entry)
    {
        ref var end = ref Unchecked.At(ends, bucket);
        var place = end;
        if ((place & (ChunkSize - 1)) == 0)
            place = StartChunk(bucket, place);
        Unchecked.At(pool, place) = entry;
        end = place + 1;
    }

    /// <summary>Empties a bucket, and returns the end of its list of chunks. Each must then be freed.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly int Detach(int bucket)
    {
        var end = ends[bucket];
        ends[bucket] = 0;
        occupied[bucket >> DigitBits] &= ~(1UL << bucket);
        return end;
    }

    /// <summary>The entries of the chunk that has this end.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly ReadOnlySpan<TimerEntry> ChunkAt(int end)
    {
        var start = (end - 1) & -ChunkSize;
        return Unchecked.Slice(pool, start, end - start);
    }

    /// <summary>The end of the chunk before the one that has this end, or 0.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly int Previous(int end) => links[(end - 1) >> ChunkBits];

    /// <summary>Prefetches the whole of the chunk that has this end.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly void Prefetch(int end)
    {
        // Five entries are just under a cache line.
        for (var place = end - 1; place >= end - ChunkSize; place -= 5)
            Unchecked.PrefetchElement(pool, place);
    }

    /// <summary>Frees the chunk that has this end, and returns <see cref="Previous"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int Free(int end)
    {
        var chunk = (end - 1) >> ChunkBits;
        var previous = links[chunk];
        links[chunk] = firstFree;
        firstFree = chunk;
        return previous;
    }

    public void Clear()
    {
        Array.Clear(ends);
        Array.Clear(occupied);
        firstFree = 0;
        firstUntouched = 1;
    }

    /// <summary>Links a new chunk to a bucket, and returns its first place.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    int StartChunk(int bucket, int previousEnd)
    {
        var chunk = firstFree;
        if (chunk != 0)
        {
            firstFree = links[chunk];
        }
        else
        {
            if (firstUntouched >= links.Length)
                Grow();
            chunk = firstUntouched++;
        }

        links[chunk] = previousEnd;
        occupied[bucket >> DigitBits] |= 1UL << bucket;
        return chunk << ChunkBits;
    }

    [MethodImpl(Hot.Cold)]
    void Grow()
    {
        Array.Resize(ref links, links.Length + (links.Length / 2) + Digits);
        Array.Resize(ref pool, checked(links.Length * ChunkSize));
    }
}

using System.Numerics;

namespace Devs.Support;

/// <summary>
/// A set of small integers that is read in ascending order: a bitmap with a summary of its non-empty words.
/// </summary>
internal sealed class IndexSet(int capacity)
{
    // Bit i of the summary says that word i is not 0. C# takes the count of a 64-bit shift modulo 64.
    readonly ulong[] words = new ulong[(capacity >> 6) + 1];
    readonly ulong[] summary = new ulong[(capacity >> 12) + 1];

    public int Capacity => capacity;

    public void Add(int index)
    {
        words[index >> 6] |= 1UL << index;
        summary[index >> 12] |= 1UL << (index >> 6);
    }

    public void Remove(int index)
    {
        ref var word = ref words[index >> 6];
        var remaining = word & ~(1UL << index);
        word = remaining;
        if (remaining == 0)
            summary[index >> 12] &= ~(1UL << (index >> 6));
    }

    public void Clear()
    {
        Array.Clear(words);
        Array.Clear(summary);
    }

    /// <summary>The least member above <paramref name="index"/>, or -1.</summary>
    public int After(int index)
    {
        var from = index + 1;
        var word = from >> 6;
        var rest = words[word] >> from;
        if (rest != 0)
            return from + BitOperations.TrailingZeroCount(rest);

        var group = word >> 6;
        var later = summary[group] & (~1UL << word);
        while (later == 0)
        {
            group++;
            if (group == summary.Length)
                return -1;
            later = summary[group];
        }

        word = (group << 6) + BitOperations.TrailingZeroCount(later);
        return (word << 6) + BitOperations.TrailingZeroCount(words[word]);
    }

    /// <summary>Sorts distinct indices by passing them through the set, which is empty before and after.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public void Sort(Span<int> indices)
    {
        var words = this.words;
        var summary = this.summary;
        foreach (var index in indices)
        {
            words[index >> 6] |= 1UL << index;
            summary[index >> 12] |= 1UL << (index >> 6);
        }

        var written = 0;
        for (var group = 0; written < indices.Length; group++)
        {
            for (var used = summary[group]; used != 0; used &= used - 1)
            {
                var word = (group << 6) + BitOperations.TrailingZeroCount(used);
                for (var bits = words[word]; bits != 0; bits &= bits - 1)
                    indices[written++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
                words[word] = 0;
            }

            summary[group] = 0;
        }
    }
}

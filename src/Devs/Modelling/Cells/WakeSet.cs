namespace Devs.Cells;

/// <summary>
/// The cells that are to be evaluated, as a bitmap that is read in row-major order, skipping empty words.
/// </summary>
internal sealed class WakeSet(int cells)
{
    readonly ulong[] words = new ulong[(cells >> 6) + 1];
    readonly IndexSet used = new((cells >> 6) + 1);

    /// <summary>
    /// The bitmap, for a sweep. One that writes to it must call <see cref="Clear"/> or <see cref="KeepFrom"/> before
    /// <see cref="TakeNext"/> is used again.
    /// </summary>
    public ulong[] Words => words;

    /// <summary>
    /// Joins runs of single cells that lie close together, so that one write wakes a row of a neighbourhood.
    /// </summary>
    public static Run[] Merge(Run[] singles, int width = 32)
    {
        List<Run> runs = [];
        foreach (var single in singles.Where(run => run.Cells != 0).OrderBy(run => run.Step))
        {
            if (runs is [.., var last] && (long)single.Step - last.Step < width)
                runs[^1] = last with { Cells = last.Cells | (1u << (single.Step - last.Step)) };
            else
                runs.Add(single);
        }

        return [.. runs];
    }

    [MethodImpl(Hot.Inline)]
    public void Add(int cell, Run[] runs)
    {
        foreach (var (step, run) in runs)
        {
            var first = cell + step;
            Add(first >> 6, (ulong)run << first);

            // The bits that spill into the next word. A single shift by 64 would do nothing, so it is split in two.
            var rest = (ulong)run >> 1 >> ~first;
            if (rest != 0)
                Add((first >> 6) + 1, rest);
        }
    }

    public void AddAll()
    {
        for (var word = 0; word < words.Length; word++)
            Add(word, word < cells >> 6 ? ulong.MaxValue : (1UL << cells) - 1);
    }

    public void Clear()
    {
        Array.Clear(words);
        used.Clear();
    }

    /// <summary>Drops the words before one, and notes which of the others have cells.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public void KeepFrom(int first)
    {
        words.AsSpan(0, first).Clear();
        used.Clear();
        for (var word = first; word < words.Length; word++)
        {
            if (words[word] != 0)
                used.Add(word);
        }
    }

    /// <summary>Moves on to the next word that has cells, and takes them out. Start from -1.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TakeNext(ref int word, out ulong bits)
    {
        word = used.After(word);
        if (word < 0)
        {
            bits = 0;
            return false;
        }

        used.Remove(word);
        bits = words[word];
        words[word] = 0;
        return true;
    }

    [MethodImpl(Hot.Inline)]
    void Add(int word, ulong bits)
    {
        ref var held = ref words[word];
        if (held == 0)
            used.Add(word);
        held |= bits;
    }

    /// <summary>Up to 32 cells in a row, one bit each, the first of them a step away from a cell.</summary>
    internal readonly record struct Run(int Step, uint Cells);
}

using System.Numerics;

namespace Devs.Cells;

/// <summary>
/// Wakes the readers of many changed cells at once. Every cell in the interior has the same steps to its readers, so
/// the bitmap of those cells is shifted by each step. The few cells near a border wake theirs one by one.
/// </summary>
internal sealed class WakeSpreader
{
    readonly Stencil stencil;
    readonly ulong[] interior;
    readonly int[] steps;
    readonly bool usesVectors;

    // The changed cells of the interior, with enough empty words on both sides for the longest step.
    readonly ulong[] padded;
    readonly int margin;

    public WakeSpreader(Stencil stencil, ulong[] interior, SweepSettings settings)
    {
        this.stencil = stencil;
        this.interior = interior;
        steps = stencil.InteriorWakes();
        usesVectors = settings.UsesVectors && Vector.IsHardwareAccelerated;
        foreach (var step in steps)
            margin = Math.Max(margin, (Math.Abs(step) >> 6) + 2);
        padded = new ulong[margin + interior.Length + margin];
    }

    /// <summary>Fills an empty wake set. It can then be swept, or read after <see cref="WakeSet.KeepFrom"/>.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public void Wake(ulong[] changed, WakeSet woken)
    {
        var interior = this.interior;
        var inner = padded.AsSpan(margin, changed.Length);
        for (var word = 0; word < changed.Length; word++)
        {
            inner[word] = changed[word] & interior[word];
            for (var bits = changed[word] & ~interior[word]; bits != 0; bits &= bits - 1)
            {
                var cell = (word << 6) + BitOperations.TrailingZeroCount(bits);
                woken.Add(cell, stencil.WakesOf(cell));
            }
        }

        var words = woken.Words.AsSpan(0, changed.Length);
        var done = usesVectors ? ShiftVectors(words) : 0;
        ShiftWords(words, done);
    }

    /// <returns>How many words it has done.</returns>
    [MethodImpl(Hot.OptimizeNoInline)]
    int ShiftVectors(Span<ulong> woken)
    {
        var source = padded.AsSpan();
        var word = 0;
        for (; word <= woken.Length - Vector<ulong>.Count; word += Vector<ulong>.Count)
        {
            var bits = new Vector<ulong>(woken[word..]);
            foreach (var step in steps)
            {
                var from = margin + word - (step >> 6);
                bits |= new Vector<ulong>(source[from..]) << (step & 63);
                bits |= new Vector<ulong>(source[(from - 1)..]) >>> 1 >>> (~step & 63);
            }

            bits.CopyTo(woken[word..]);
        }

        return word;
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void ShiftWords(Span<ulong> woken, int first)
    {
        for (var word = first; word < woken.Length; word++)
        {
            foreach (var step in steps)
            {
                // The second term is what spills from the word before. A shift by 64 would do nothing, so it is split.
                var from = margin + word - (step >> 6);
                woken[word] |= (padded[from] << step) | (padded[from - 1] >> 1 >> ~step);
            }
        }
    }
}

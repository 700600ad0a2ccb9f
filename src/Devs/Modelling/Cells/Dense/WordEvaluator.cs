using System.Numerics;

namespace Devs.Cells;

/// <summary>
/// Calls the rule for some of the 64 cells of a word, in order, while no change is waiting. Each thread has its own.
/// </summary>
internal sealed class WordEvaluator<TState, TRule>(CellGrid<TState> grid, ulong[] interior, bool usesVectors)
    where TState : struct
    where TRule : struct, ICellRule<TState>
{
    readonly NeighborSteps? interiorSteps = grid.Stencil.InteriorReads;

    // The delays that differ from the expected one, by their places in the word.
    readonly double[] delays = new double[64];

    interface INeighborCount
    {
        static abstract int Of(NeighborSteps steps);
    }

    /// <summary>The delay that most cells will have. Only the others are written down.</summary>
    public double ExpectedDelay { get; set; } = double.NaN;

    /// <summary>The cells of the last word whose delay was not the expected one.</summary>
    public ulong Unexpected { get; private set; }

    /// <summary>The cell whose rule is running, for the message if it throws.</summary>
    public int Current { get; private set; }

    public double DelayOf(int place) => (Unexpected & (1UL << place)) == 0 ? ExpectedDelay : delays[place];

    /// <summary>Evaluates the cells of a mask, and writes the new states of those that change.</summary>
    /// <returns>A mask of the cells that change.</returns>
    [MethodImpl(Hot.Inline)]
    public ulong Evaluate(ref TRule rule, int word, ulong bits, Span<TState> next)
    {
        Unexpected = 0;
        var inside = interior[word];
        var changing = 0UL;
        while (bits != 0)
        {
            // The next run of cells that are all in the interior, or all near a border.
            var isInside = (inside & bits & ~(bits - 1)) != 0;
            var others = bits & (isInside ? ~inside : inside);
            var run = bits & (others - 1) & ~others;
            bits ^= run;
            if (!isInside)
                changing |= EvaluateNearBorder(ref rule, word << 6, run, next);
            else if (interiorSteps!.All.Length == 4)
                changing |= EvaluateInterior<Four>(ref rule, word << 6, run, next);
            else if (interiorSteps.All.Length == 8)
                changing |= EvaluateInterior<Eight>(ref rule, word << 6, run, next);
            else
                changing |= EvaluateInterior<AnyCount>(ref rule, word << 6, run, next);
        }

        return changing;
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    ulong EvaluateNearBorder(ref TRule rule, int first, ulong bits, Span<TState> next)
    {
        var space = grid;
        var states = space.States;
        var reader = new Stencil.Reader(space.Stencil);
        var expected = BitConverter.DoubleToInt64Bits(ExpectedDelay);
        var changing = 0UL;
        for (; bits != 0; bits &= bits - 1)
        {
            var place = BitOperations.TrailingZeroCount(bits);
            var cell = new CellView<TState>(space, states, reader.ReadsOf(first + place), first + place);
            changing |= (IsChanging(ref rule, cell, expected, ref next[place]) ? 1UL : 0UL) << place;
        }

        return changing;
    }

    // The JIT knows the number of neighbours here, and that none is outside, so it drops the checks of both.
    [MethodImpl(Hot.Inline)]
    ulong EvaluateInterior<TCount>(ref TRule rule, int first, ulong bits, Span<TState> next)
        where TCount : struct, INeighborCount
    {
        var start = BitOperations.TrailingZeroCount(bits);
        var end = 64 - BitOperations.LeadingZeroCount(bits);
        var hasGaps = BitOperations.PopCount(bits) != end - start;
        if (hasGaps || !Quantities.AreStatesOf<TState, TRule>(rule))
            return EvaluateScattered<TCount>(ref rule, first, bits, next);

        var deciding = bits & ~EvaluateRow<TCount>(ref rule, first + start, next[start..end]);
        return deciding & ~Quantities.FindSame(next, grid.States.AsSpan(first), deciding, usesVectors);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    ulong EvaluateScattered<TCount>(ref TRule rule, int first, ulong bits, Span<TState> next)
        where TCount : struct, INeighborCount
    {
        var space = grid;
        var states = space.States;
        var neighbors = interiorSteps!;
        var steps = Unchecked.Prefix(neighbors.All, TCount.Of(neighbors));
        var expected = BitConverter.DoubleToInt64Bits(ExpectedDelay);
        var changing = 0UL;
        for (; bits != 0; bits &= bits - 1)
        {
            var place = BitOperations.TrailingZeroCount(bits);
            ref var own = ref Unchecked.At(states, first + place);
            var cell = CellView<TState>.InInterior(space, ref own, neighbors, steps, first + place);
            changing |= (IsChanging(ref rule, cell, expected, ref Unchecked.At(next, place)) ? 1UL : 0UL) << place;
        }

        return changing;
    }

    /// <summary>Evaluates cells that lie side by side, and leaves it to the caller to compare their states.</summary>
    /// <returns>A mask of the cells that stay.</returns>
    [MethodImpl(Hot.OptimizeNoInline)]
    ulong EvaluateRow<TCount>(ref TRule rule, int index, Span<TState> next)
        where TCount : struct, INeighborCount
    {
        var space = grid;
        var neighbors = interiorSteps!;
        var steps = Unchecked.Prefix(neighbors.All, TCount.Of(neighbors));
        var expected = BitConverter.DoubleToInt64Bits(ExpectedDelay);
        var states = space.States.AsSpan(index, next.Length);
        var staying = 0UL;
        for (var along = 0; along < next.Length; along++, index++)
        {
            var cell = CellView<TState>.InInterior(space, ref Unchecked.At(states, along), neighbors, steps, index);
            if (!TryDecide(ref rule, cell, expected, ref next[along]))
                staying |= 1UL << index;
        }

        return staying;
    }

    [MethodImpl(Hot.Inline)]
    bool IsChanging(ref TRule rule, in CellView<TState> cell, long expected, ref TState next) =>
        TryDecide(ref rule, cell, expected, ref next)
        && !StateEquality<TState, TRule>.AreSame(ref rule, next, cell.State);

    /// <summary>Calls the rule. False means that the cell stays.</summary>
    [MethodImpl(Hot.Inline)]
    bool TryDecide(ref TRule rule, in CellView<TState> cell, long expected, ref TState next)
    {
        Current = cell.Index;
        var change = rule.Next(cell);
        if (!change.Exists)
            return false;

        next = change.State;
        if (BitConverter.DoubleToInt64Bits(change.Delay) != expected)
        {
            delays[cell.Index & 63] = change.Delay;
            Unexpected |= 1UL << cell.Index;
        }

        return true;
    }

    struct Four : INeighborCount
    {
        public static int Of(NeighborSteps steps) => 4;
    }

    struct Eight : INeighborCount
    {
        public static int Of(NeighborSteps steps) => 8;
    }

    struct AnyCount : INeighborCount
    {
        public static int Of(NeighborSteps steps) => steps.All.Length;
    }
}

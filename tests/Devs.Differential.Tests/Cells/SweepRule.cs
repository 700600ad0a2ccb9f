using System.Runtime.CompilerServices;
using Devs.Extensibility;

namespace Devs.Differential.Tests.Cells;

/// <summary>The states of a case, in one type.</summary>
interface IStateNumbering<TState>
{
    static abstract TState StateOf(int number);

    static abstract int NumberOf(TState state);
}

/// <summary>
/// Decides by a hash of all that its purity lets it see, so that one wrong read changes the history. If it is not pure,
/// the hash also covers every earlier call.
/// </summary>
struct SweepRule<TState, TNumbering>(SweepCase plan, StrongBox<long> calls) : ICellInputRule<TState>, IHasCellPurity
    where TState : struct
    where TNumbering : struct, IStateNumbering<TState>
{
    ulong earlierCalls;

    public readonly CellPurity Purity => plan.Purity;

    public CellChange<TState> Next(in CellView<TState> cell)
    {
        Interlocked.Increment(ref calls.Value);
        var hash = Hash(cell);
        if (IsOneIn(plan.OneFaultIn, Mix(hash, 1)))
            return hash % 2 == 0 ? throw new InvalidOperationException("Never seen.") : cell.Become(default, after: -1);
        if (Mix(hash, 2) % 100 < (ulong)plan.PercentStaying)
            return cell.Stay;

        var next = (int)(Mix(hash, 3) % (ulong)plan.States);
        return cell.Become(TNumbering.StateOf(next), DelayOf(cell, hash));
    }

    public readonly CellChange<TState> Receive(in CellView<TState> cell, int input, TState value) =>
        cell.Index % 4 == 0 ? cell.Stay : cell.Become(value, after: cell.Index % 3 / 2.0);

    static bool IsOneIn(int rarity, ulong hash) => rarity != 0 && hash % (ulong)rarity == 0;

    static ulong Mix(ulong hash, int value)
    {
        hash = (hash + (ulong)value + 1) * 0x9E3779B97F4A7C15;
        return hash ^ (hash >> 29);
    }

    readonly double DelayOf(in CellView<TState> cell, ulong hash)
    {
        if (IsOneIn(plan.OneOddDelayIn, Mix(hash, 4)))
            return hash % 8 == 0 ? double.PositiveInfinity : hash % 4 / 2.0;

        // For a while, whole generations have another delay, or two halves of the space have different ones.
        if (plan.Purity > CellPurity.NoEffects || cell.Now != 3)
            return plan.UsualDelay;
        return plan.Seed % 2 == 0 || cell.Index < 128 ? 2 : 1;
    }

    ulong Hash(in CellView<TState> cell)
    {
        var hash = Mix(Mix(Mix((ulong)plan.Seed, TNumbering.NumberOf(cell.State)), cell.Zone), cell.Count(default));
        var unordered = 0UL;
        for (var neighbor = 0; neighbor < cell.NeighborCount; neighbor++)
        {
            var number = cell.IsOutside(neighbor) ? 99 : TNumbering.NumberOf(cell[neighbor]);
            unordered += Mix(Mix(0, number), plan.Purity == CellPurity.CountsNeighbors ? 0 : neighbor);
        }

        hash = Mix(hash ^ unordered, 0);
        if (plan.Purity > CellPurity.NoEffects)
            return hash;

        hash = Mix(Mix(Mix(hash, cell.Index), cell.Position(0)), (int)(2 * cell.Now));
        if (plan.Purity == CellPurity.NoEffects)
            return hash;

        earlierCalls = Mix(earlierCalls ^ hash, cell.Rng.Next(1000));
        if (earlierCalls % 1500 == 0)
            cell.Post(output: 0, cell.State);
        return earlierCalls;
    }
}

using System.Numerics;

namespace Devs.Engines.Flat;

// Sizes the wheel so that it spans several times the mean wait.
internal sealed partial class EventQueue
{
    const int WaitsSpanned = 8;
    const int LargestCachedWheel = 1 << 14;

    // The widest buckets with which a full wheel still ends before the tick that means "never".
    int WidestShift => 61 - BitOperations.Log2((uint)heads.Length);

    // Since the last tuning: the slots taken, and the effort that better buckets would have saved.
    long taken;
    long wasted;
    long wasteAllowed;
    ulong tunedAt;

    public void MakeRoom(int slots)
    {
        var before = nodes.Length;
        if (slots <= before && heads.Length != 0)
            return;

        Array.Resize(ref nodes, Math.Max(slots, 2 * before));
        nodes.AsSpan(before).Fill(new() { Previous = Absent });
        if (nodes.Length <= LargestCachedWheel)
            Array.Resize(ref heap, nodes.Length);

        // Sparse buckets are fastest while they fit in the cache. A large model gets about one for each slot.
        var buckets = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(16L * nodes.Length, 64, Math.Max(LargestCachedWheel, nodes.Length / 2)));
        if (buckets != heads.Length)
        {
            heads = new int[buckets];
            occupied = new ulong[buckets >> 6];
            Refile(Math.Min(shift, WidestShift));
        }

        // Retuning passes over every slot and bucket, so it waits until as much has been wasted.
        wasteAllowed = nodes.Length + (buckets >> 4) + 64;
    }

    /// <summary>The median wait in a sample of the first deadlines.</summary>
    double TypicalWait(Roster roster)
    {
        Span<ulong> waits = stackalloc ulong[32];
        var count = 0;
        for (var slot = 0; slot < roster.Used; slot += (roster.Used / waits.Length) + 1)
        {
            var deadline = roster.Models[slot].Deadline;
            if (deadline > round.Now && deadline < Ticks.Beyond)
                waits[count++] = deadline - round.Now;
        }

        waits[..count].Sort();
        return count == 0 ? round.Scale.TicksPerUnit : waits[count / 2];
    }

    int ShiftFor(double meanWait) => Math.Clamp(Math.ILogB(Math.Max(1, 2 * WaitsSpanned * meanWait / heads.Length)), 0, WidestShift);

    [MethodImpl(Hot.Rare)]
    void Retune()
    {
        // Little's law gives the mean wait from the population and the rate at which it leaves.
        if (taken != 0 && round.Now != tunedAt && ShiftFor((double)(round.Now - tunedAt) / taken * Math.Max(inWheel + inHeap, nodes.Length / 8)) is var better && better != shift)
            Refile(better);
        (taken, wasted, tunedAt) = (0, 0, round.Now);
    }

    void Refile(int newShift)
    {
        shift = newShift;
        Array.Fill(heads, None);
        Array.Clear(occupied);
        (inWheel, inHeap, FirstInHeap) = (0, 0, Ticks.Never);
        for (var slot = 0; slot < nodes.Length; slot++)
        {
            if (nodes[slot].Previous != Absent)
                Add(slot, nodes[slot].Tick);
        }
    }
}

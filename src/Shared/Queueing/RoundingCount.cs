using System.Runtime.CompilerServices;

namespace Devs.Queueing;

/// <summary>Counts the positive durations that are too short for the clock, and so take no time.</summary>
internal struct RoundingCount
{
    // A continuous distribution gives a tiny value now and then, which does no harm.
    const double HarmlessShare = 0.01;

    long all;
    long lost;

    /// <returns>Whether this is the first that was lost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Note(double duration, ulong ticks)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        all++;
        if (ticks != 0 || duration is not > 0)
            return false;
        lost++;
        return lost == 1;
    }

    /// <summary>A warning, or null if too few were lost to matter.</summary>
    public readonly string? Describe(DevsModel model, string durations)
    {
        if (lost <= HarmlessShare * all)
            return null;

        var ticksPerUnit = model.GetTimeScale().TicksPerUnit;
        return Invariant($"{lost:N0} of {all:N0} {durations} were positive but rounded to zero ticks; ")
            + Invariant($"raise SimulatorOptions.TicksPerUnit from {ticksPerUnit:0}, or use a smaller unit of time");
    }
}

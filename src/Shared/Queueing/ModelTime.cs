using System.Runtime.CompilerServices;

namespace Devs.Queueing;

/// <summary>A model's time in whole ticks, in which sums are exact.</summary>
internal static class ModelTime
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong TicksOf(this DevsModel model, double time) => model.GetTimeScale().Nearest(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double TimeOf(this DevsModel model, ulong ticks) => model.GetTimeScale().ToTime(ticks);

    /// <summary>The tick that is so many from now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong TickAfter(this DevsModel model, ulong ticks) => TickAfter(model.TickForDeadlines(), ticks);

    /// <summary>The tick that is so many after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong TickAfter(ulong start, ulong ticks)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        var tick = start + ticks;
        if ((long)(tick | ticks) >= 0)
            return tick;
        return ticks == Ticks.Never ? ticks : Math.Min(tick, Ticks.Beyond);
    }

    /// <summary>The calendar of a model that cannot do without dates.</summary>
    public static RunCalendar DatedCalendar(this DevsModel model) =>
        model.GetCalendar() is { Start: not null } calendar
            ? calendar
            : throw new Extensibility.ModelFaultException(
                "it goes by dates, but the run has no start date; set SimulatorOptions.Calendar, "
                    + "for example to RunCalendar.Minutes.StartingAt(date, timeZone)"
            );

    /// <summary>A tick as the key of a heap, which keeps the order of unsigned ticks among signed keys.</summary>
    public static long KeyOf(ulong tick) => (long)tick ^ long.MinValue;

    public static ulong TickOf(long key) => (ulong)(key ^ long.MinValue);
}

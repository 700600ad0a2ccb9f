using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Devs.Time;

/// <summary>Converts between the model's unit of time and ticks.</summary>
public readonly struct TimeScale
{
    // From about here on, a double can no longer be trusted to name one tick.
    const ulong FirstBlurredTick = 1UL << 50;

    // More than the error, in ticks, of converting the last tick there and back.
    const ulong MaxBlur = 1 << 13;

    internal TimeScale(long ticksPerUnit) => TicksPerUnit = ticksPerUnit;

    /// <summary>How many ticks make one unit of time.</summary>
    public double TicksPerUnit { get; }

    internal static bool IsBlurred(ulong tick) => tick >= FirstBlurredTick;

    /// <summary>The time or duration of so many ticks. <see cref="Ticks.Never"/> is infinity.</summary>
    [MethodImpl(Hot.Inline)]
    public double ToTime(ulong ticks)
    {
        // Most processors convert only a signed number in one step.
        if (ticks <= Ticks.Last)
            return (long)ticks / TicksPerUnit;
        return ticks == Ticks.Never ? double.PositiveInfinity : ticks / TicksPerUnit;
    }

    /// <summary>The tick nearest to a time or duration that is not negative.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong Nearest(double time)
    {
        while (Hot.ProfileAtOnce) { } // Never loops: it makes the JIT profile this method.
        var ticks = Round(time);
        return ticks >= 0 ? (ulong)ticks : NearestOutOfRange(time);
    }

    /// <summary>
    /// The last tick that is reported as this time, or else the nearest, so that a reported time leads back to its
    /// event.
    /// </summary>
    public ulong LastTickOf(double time)
    {
        var nearest = Nearest(time);
        if (!IsBlurred(nearest) || nearest == Ticks.Never)
            return nearest;

        // A binary search for the last tick whose time is not above the given one.
        var low = nearest - MaxBlur;
        var high = Math.Min(nearest + MaxBlur, Ticks.Beyond);
        while (low < high)
        {
            var middle = high - ((high - low) / 2);
            if (ToTime(middle) <= time)
                low = middle;
            else
                high = middle - 1;
        }

        return ToTime(low) == time ? low : nearest;
    }

    /// <summary>The nearest tick, or a negative number for NaN and for anything out of range.</summary>
    [MethodImpl(Hot.Inline)]
    internal long Round(double time)
    {
        var exact = time * TicksPerUnit;
        if (Sse2.X64.IsSupported)
            return Sse2.X64.ConvertToInt64(Vector128.CreateScalarUnsafe(exact));
        return exact < Ticks.Beyond ? (long)Math.Round(exact) : -1;
    }

    [MethodImpl(Hot.Cold)]
    static ulong NearestOutOfRange(double time)
    {
        if (double.IsPositiveInfinity(time))
            return Ticks.Never;
        return time > 0 ? Ticks.Beyond : 0;
    }
}

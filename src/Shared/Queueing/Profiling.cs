using System.Runtime.CompilerServices;

namespace Devs.Queueing;

/// <summary>Lets the JIT see which branches of a method are common, before it inlines that into a fused loop.</summary>
internal static class Profiling
{
    /// <summary>
    /// Always false. The JIT profiles a method from its first call only if it has a loop, so a method on the path of
    /// an event begins with <c>while (Profiling.AtOnce) { }</c>. Optimized code drops the loop. The core does the same.
    /// </summary>
    public static bool AtOnce
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => false;
    }
}

using Devs.Inspection;
using Devs.Library.Continuous;
using Devs.Reflection;

namespace Devs.Library;

// What a formula warns of.
public sealed partial class Formula
{
    [Transient]
    readonly bool hasMaxStep;

    [Transient]
    bool watchesPulses;

    void WatchPulses()
    {
        if (!watchesPulses && !hasMaxStep)
            this.WarnIf(nameof(MaxStep), DescribeSampling);
        watchesPulses = true;
    }

    string? DescribeSampling()
    {
        if (!ReflectionCodecs.IsAvailable)
            return null;
        if (!FunctionCode.ReadsNumbers(function))
            return null;

        var gap = Math.Max(Now, 1) / SamplesWhileMoving;
        return "its function takes a signal's Value, and so could only be sampled: "
            + Invariant($"a pulse shorter than {gap:G3} may have been missed; ")
            + "compare with Trajectory.Above, or set MaxStep below the length of any pulse";
    }
}

using System.Numerics;

namespace Devs.Library;

// Finds how long a result holds. Four samples settle that for a smooth function. Landmarks and a scan find pulses.
public sealed partial class Formula
{
    const int MaxLandmarks = 64;

    // The scan's samples are at most the time so far, or one unit, divided by these.
    const int SamplesWhileMoving = 1 << 10;
    const int SamplesWhileCalm = 1 << 14;

    void PlanStep(double landmark)
    {
        WatchPulses();
        stride = Math.Min(MaxStep, Math.Max(2 * Tick, 1.25 * stride));
        Shorten();
        if (stride <= Tick)
            DropWildSlope();
        else
            StopBeforePulse(landmark);
        Scan();
    }

    void Shorten()
    {
        var tick = Tick;
        while (stride > tick && StraysWithin(stride))
            stride /= 2;
    }

    // Beside a steep edge, the slope and the curve are so large that even one tick takes them far from the function.
    void DropWildSlope()
    {
        var next = ValueAt(Tick);
        if (Math.Abs(next - result.At(Tick)) > Math.Abs(next - result.Value) + tolerance)
            result = result.Value;
    }

    // Each landmark is estimated from the one before, as in Newton's method.
    void StopBeforePulse(double landmark)
    {
        var time = 0.0;
        for (var visited = 1; landmark > 0; visited++)
        {
            time = Math.Max(time + Math.Max(Tick, landmark), Math.BitIncrement(time));
            if (time >= stride)
                return;
            for (var index = 0; index < signals.Length; index++)
                ahead[index] = signals[index].After(time);
            var piece = Evaluate(ahead);
            if (visited == MaxLandmarks || IsSurprise(piece, time))
            {
                stride = time / 2;
                Shorten();
                return;
            }
            landmark = piece.Landmark;
        }
    }

    // A pulse that is zero at its centre shows only in the slope or the curve there.
    bool IsSurprise(Trajectory piece, double time)
    {
        var error = piece - result.After(time);
        var bend = (Math.Abs(error.Slope) + (Math.Abs(error.Curve) * time)) * time;
        return !(Math.Abs(error.Value) <= 2 * tolerance) || bend > 64 * tolerance;
    }

    // Samples the step on a grid of ticks. It goes a stretch at a time, since an input may end the step early.
    void Scan()
    {
        var start = this.CurrentTick() - age;
        var end = Math.Max(1, this.TicksOf(stride));
        var gap = GapBetweenSamples();
        var horizon = Math.Min(end, age + (4 * Math.Clamp(age, 2 * gap, 64 * gap)));
        for (var sample = age + gap - ((start + age) % gap); sample < end && sample <= horizon; sample += gap)
        {
            if (!Strays(this.TimeOf(sample), 2 * tolerance))
                continue;
            stride = this.TimeOf(sample - age);
            if (age > 0)
            {
                HoldIn(Phase.Following, 0);
                return;
            }
            Shorten();
            end = Math.Max(1, this.TicksOf(stride));
            horizon = end;
            break;
        }

        if (horizon < end)
            HoldIn(Phase.Scanning, this.TimeOf(horizon - age));
        else
            HoldIn(Phase.Following, this.TimeOf(end - age));
    }

    // A power of two, so that the next result's scan meets the sample that found a pulse.
    ulong GapBetweenSamples()
    {
        var isCalm = (Math.Abs(result.Slope) + (Math.Abs(result.Curve) * stride)) * stride <= tolerance;
        var span = Math.Max(this.CurrentTick(), this.TicksOf(1));
        return 1UL << BitOperations.Log2(span / (ulong)(isCalm ? SamplesWhileCalm : SamplesWhileMoving));
    }

    bool StraysWithin(double time) =>
        Strays(time, tolerance)
        || Strays(0.77 * time, tolerance)
        || Strays(0.52 * time, tolerance)
        || Strays(0.26 * time, tolerance);

    bool Strays(double time, double limit) => !(Math.Abs(ValueAt(time) - result.At(time)) <= limit);

    double ValueAt(double time)
    {
        for (var index = 0; index < signals.Length; index++)
            ahead[index] = signals[index].At(time);
        return Evaluate(ahead).Value;
    }
}

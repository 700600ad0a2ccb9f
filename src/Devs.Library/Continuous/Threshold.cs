using Devs.Inspection;

namespace Devs.Library;

/// <summary>
/// Signals when a signal crosses a level. The time is solved from the signal's polynomial, to within a tick.
/// </summary>
[Atomic, StateVersion(2, nameof(Migrate))]
public sealed partial class Threshold(double level)
{
    readonly double level = Require.Finite(level);

    // The signal less the level.
    Trajectory excess;
    bool? isAbove;
    double sinceRise = double.PositiveInfinity;
    double sinceFall = double.PositiveInfinity;

    // The last crossing turned the signal round, as an impact does, and it has yet to be seen crossing back.
    [State(Shown = false)]
    bool isRebounding;

    // No piece since the last crossing has started beyond the margin.
    [State(Shown = false)]
    bool isNearCrossing;

    [State(Shown = false)]
    int roundsWaited;

    // Whether a jump has been taken for a crossing at this instant.
    [Transient]
    bool hasJustJudgedJump;

    [Phase]
    enum Phase
    {
        [HoldIn(nameof(TimeToNextLook), Then = Watching)]
        Watching,

        [HoldIn(0)]
        Settling,
    }

    /// <summary>The signal. Where it starts is no crossing.</summary>
    [InPort]
    public partial InPort<Trajectory> In { get; }

    /// <summary>It has risen through the level.</summary>
    [OutPort(Optional = true)]
    public partial OutPort<NoValue> Rises { get; }

    /// <summary>It has fallen through the level.</summary>
    [OutPort(Optional = true)]
    public partial OutPort<NoValue> Falls { get; }

    /// <summary>
    /// Takes the place of a crossing that repeats within <see cref="MinGap"/> or too soon to be resolved, as a ball's
    /// do when it comes to rest. If nothing listens, the run fails then.
    /// </summary>
    [OutPort(Optional = true)]
    public partial OutPort<NoValue> Chatters { get; }

    /// <summary>The least time between two crossings in one direction.</summary>
    public double MinGap
    {
        get;
        init => field = Require.NotNegative(value, nameof(MinGap));
    } = 1e-4;

    double Tick => this.TimeOf(1);

    // The side is judged a tick ahead, so that rounding at the crossing itself decides nothing.
    double Ahead => excess.At(Tick);

    // Nearer to the level than this, the true signal may be on either side.
    double Margin => 2 * excess.Uncertainty;

    // Whether a number has the sign of the side that the signal is not known to be on.
    bool PointsAcross(double number) => number != 0 && isAbove == (number < 0);

    double TimeToNextLook()
    {
        if (isAbove is null)
            return double.PositiveInfinity;
        var next = excess.After(Tick);
        var isInDoubt = isRebounding || PointsAcross(Ahead);
        return Tick + (isInDoubt ? Math.Min(next.TimeToZero(), next.TimeToTurn()) : next.TimeToZero());
    }

    [External(nameof(In))]
    void Follow(Trajectory signal)
    {
        CountTime();
        var previous = excess.At(Elapsed);
        excess = signal.Checked() - level;
        var step = Math.Abs(excess.Value - previous);
        isNearCrossing &= Math.Abs(excess.Value) <= Margin;
        if (signal.Smoothness < Trajectory.Smooth)
        {
            var hasJustCrossed = sinceRise == 0 || sinceFall == 0;
            isRebounding = hasJustCrossed && step <= Margin && PointsAcross(excess.Slope);
        }
        else if (signal.Smoothness == Trajectory.AfterHiddenRebound)
        {
            var lastPieceCrossed = sinceRise == Elapsed || sinceFall == Elapsed;
            isRebounding = lastPieceCrossed;
        }

        if (NeedsSettling(signal.Smoothness))
        {
            roundsWaited = 0;
            HoldIn(Phase.Settling);
        }
        else if (signal.Smoothness == Trajectory.Smooth && (IsCorrection() || IsWobble(step)))
        {
            HoldIn(Phase.Watching);
        }
        else
        {
            Compare(earliest: 0);
        }
    }

    [Internal(Phase.Watching)]
    void Arrive()
    {
        CountTime();
        excess = excess.After(Elapsed);
        Compare(earliest: -Tick);
    }

    [Internal(Phase.Settling)]
    void Wait()
    {
        roundsWaited++;
        if (roundsWaited < Signals.SettlingRounds)
        {
            HoldIn(Phase.Settling);
            return;
        }

        if (hasJustJudgedJump && PointsAcross(Ahead))
            WarnOfLatePiece();
        hasJustJudgedJump |= PointsAcross(Ahead);
        Compare(earliest: 0);
    }

    void WarnOfLatePiece() =>
        this.Warn(
            "settling",
            Invariant($"its signal jumped across {level} and back at time {Now}, and both were reported; if they are ")
                + Invariant(
                    $"one change, shorten the paths that feed it to {Signals.SettlingRounds} models, and under "
                )
                + "Classic DEVS let select pick it after them"
        );

    void CountTime()
    {
        hasJustJudgedJump &= Elapsed == 0;
        sinceRise += Elapsed;
        sinceFall += Elapsed;
    }

    // A jump across the level may be undone when the same change arrives along a longer path.
    bool NeedsSettling(int smoothness)
    {
        if (isAbove is null)
            return smoothness == Trajectory.Incomplete;
        return PointsAcross(Ahead) && (smoothness <= Trajectory.Jump || CurrentPhase == Phase.Settling);
    }

    // A new piece may start up to a quantum behind the last. If it heads the same way, nothing has crossed back.
    bool IsCorrection()
    {
        var slope = excess.SlopeAt(Tick);
        return PointsAcross(Ahead) && PointsAcross(-slope) && Math.Abs(Ahead) <= Margin;
    }

    // Staircases that step against each other take their sum to and fro, each by a part of the whole uncertainty.
    bool IsWobble(double step) => isNearCrossing && excess.IsFlat && step < 0.9 * excess.Uncertainty;

    /// <param name="earliest">The time, counted from now, back to which the present piece holds.</param>
    void Compare(double earliest)
    {
        var ahead = Ahead;
        if (PointsAcross(ahead))
        {
            if (ahead > 0)
                Report(Rises, ref sinceRise);
            else
                Report(Falls, ref sinceFall);
        }
        else if ((isRebounding && !PointsAcross(excess.SlopeAt(Tick))) || GrazesWithinTick(earliest))
        {
            ReportUnresolved();
        }

        if (ahead != 0)
            isAbove = ahead > 0;
        else if (excess.Slope != 0)
            isAbove ??= excess.Slope < 0;
        HoldIn(Phase.Watching);
    }

    bool GrazesWithinTick(double earliest)
    {
        var turn = -excess.Slope / (2 * excess.Curve);
        if (!(turn >= earliest && turn <= Tick))
            return false;
        var peak = excess.At(turn);
        return PointsAcross(peak) && Margin > 0 && Math.Abs(peak) > Margin;
    }

    void Report(OutPort<NoValue> crossing, ref double sinceLast)
    {
        if (sinceLast >= MinGap)
        {
            crossing.Post();
        }
        else if (Chatters.Inspect().IsHeard)
        {
            Chatters.Post();
        }
        else
        {
            throw new InvalidOperationException(
                Invariant($"The signal has crossed {level} twice within {MinGap}, so its crossings pile up ")
                    + "(Zeno behaviour). Couple Chatters to what ends them, or lower MinGap."
            );
        }
        sinceLast = 0;
        isNearCrossing = true;
        isRebounding = false;
    }

    // Two crossings lie too close together to be seen. To go on in silence would let a ball fall through its floor.
    void ReportUnresolved()
    {
        if (!Chatters.Inspect().IsHeard)
        {
            throw Signals.StepBelowTick(
                this,
                Invariant($"The signal crosses {level} and comes back, by less than its quantum or"),
                "use a smaller quantum. If crossings pile up (Zeno behaviour), couple Chatters to what ends them"
            );
        }
        Chatters.Post();
        isRebounding = false;
    }

    void Migrate(SavedState old) => isRebounding = false;
}

using Devs.Library;
using Devs.Persistence;

namespace Devs.Samples.Airports;

/// <summary>Prepares planes one at a time. While it is stopped, the preparation stands still.</summary>
[Atomic]
public sealed partial class PlaneQueue(double preparationTime)
{
    [InPort]
    public partial InPort<Plane> In { get; }

    [InPort(Optional = true)]
    public partial InPort<NoValue> Stop { get; }

    [InPort(Optional = true)]
    public partial InPort<NoValue> Go { get; }

    [OutPort]
    public partial OutPort<Plane> Out { get; }

    [Phase]
    public enum Phase
    {
        [Ignores(nameof(Go))]
        Empty,

        [HoldIn(nameof(preparationTime)), Ignores(nameof(Go))]
        Preparing,

        [Ignores(nameof(Stop))]
        Stopped,
    }

    readonly List<Plane> planes = [];
    double timeLeft;

    [State(Shown = false)]
    readonly Dictionary<Plane, double> joinedAt = [];

    /// <summary>The time from joining the queue to leaving it.</summary>
    public Tally Wait { get; } = new();

    public Level QueueLength { get; } = new();

    [External(nameof(In))]
    void Join(Plane plane)
    {
        // An emergency takes the place of the plane being prepared, but not of an earlier emergency.
        planes.Insert(plane.Emergency ? planes.FindLastIndex(other => other.Emergency) + 1 : planes.Count, plane);
        joinedAt[plane] = Now;
        QueueLength.Set(this, planes.Count);
        if (CurrentPhase == Phase.Empty)
            HoldIn(Phase.Preparing);
    }

    [External(nameof(Stop))]
    void Pause()
    {
        timeLeft = CurrentPhase == Phase.Preparing ? Remaining : preparationTime;
        PassivateIn(Phase.Stopped);
    }

    [External(nameof(Go), Phase.Stopped)]
    void Resume()
    {
        if (planes.Count > 0)
            HoldIn(Phase.Preparing, timeLeft);
        else
            PassivateIn(Phase.Empty);
    }

    [Output(Phase.Preparing)]
    void Release() => Out.Send(planes[0]);

    [Internal(Phase.Preparing)]
    void PrepareNext()
    {
        if (joinedAt.Remove(planes[0], out var joined))
            Wait.AddSince(this, joined);
        planes.RemoveAt(0);
        QueueLength.Set(this, planes.Count);
        HoldIn(planes.Count > 0 ? Phase.Preparing : Phase.Empty);
    }
}

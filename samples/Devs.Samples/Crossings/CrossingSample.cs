//              ┌─────────── Crossing ───────────┐
//   Approach ──┼─► Train ── Near, Gone ──► Gate │     A train is on the road 30 seconds after it is announced.
//              └────────────────────────────────┘     A gate that is opening finishes that before it closes again.

using Devs.Analysis;

namespace Devs.Samples.Crossings;

[Atomic, Ignores(nameof(Approach))]
public sealed partial class Train
{
    [InPort]
    public partial InPort<NoValue> Approach { get; }

    [OutPort]
    public partial OutPort<NoValue> Near { get; }

    [OutPort]
    public partial OutPort<NoValue> Gone { get; }

    [Phase]
    public enum Phase
    {
        Away,

        [HoldIn(30, Then = OnTheRoad)]
        Coming,

        [HoldIn(15, Then = Away)]
        OnTheRoad,
    }

    [External(nameof(Approach), Phase.Away)]
    void Announce()
    {
        Near.Post();
        HoldIn(Phase.Coming);
    }

    [Output(Phase.OnTheRoad)]
    void Leave() => Gone.Send();
}

[Atomic, Ignores(nameof(Close), nameof(Open))]
public sealed partial class Gate(double travel)
{
    [InPort]
    public partial InPort<NoValue> Open { get; }

    [InPort]
    public partial InPort<NoValue> Close { get; }

    [Phase]
    public enum Phase
    {
        Up,

        [HoldIn(nameof(travel), Then = Down)]
        Closing,
        Down,

        [HoldIn(nameof(travel), Then = Up)]
        Opening,

        [HoldIn(Then = Closing)]
        OpeningToClose,
    }

    [External(nameof(Close), Phase.Up)]
    void Lower() => HoldIn(Phase.Closing);

    [External(nameof(Close), Phase.Opening)]
    void LowerLater() => HoldIn(Phase.OpeningToClose, Remaining);

    [External(nameof(Open), Phase.Down)]
    void Raise() => HoldIn(Phase.Opening);
}

[Coupled]
[Couple(nameof(Approach), nameof(Train.Approach))]
[Couple(nameof(Train.Near), nameof(Gate.Close)), Couple(nameof(Train.Gone), nameof(Gate.Open))]
public sealed partial class Crossing(double gateTravel)
{
    [InPort]
    public partial InPort<NoValue> Approach { get; }

    [Component]
    public Train Train { get; } = new();

    [Component]
    public Gate Gate { get; } = new(gateTravel);

    public bool IsUnsafe => Train.CurrentPhase == Train.Phase.OnTheRoad && Gate.CurrentPhase != Gate.Phase.Down;
}

static class CrossingSample
{
    public static void Run(EngineKind engine, Report report)
    {
        // The first train has gone at 45. If the next is announced then, the gate is down at 45 + 2 × 20, and the train is there at 75.
        var slow = Check(gateTravel: 20);
        report.Equal(
            "a gate that takes 20 s",
            slow.ToString(),
            "It does not hold: Approach at 0, Approach at 45; reached at 75"
        );

        var crossing = new Crossing(gateTravel: 20);
        slow.Counterexample!.Replay(report.Watch(new Simulator(crossing, new() { Engine = engine })));
        report.That("the counterexample replays", crossing.IsUnsafe);
        report.That("a gate that takes 15 s is safe for ever", Check(gateTravel: 15).Holds);

        Verdict Check(double gateTravel) =>
            Explorer
                .For(() => new Crossing(gateTravel), new() { Engine = engine })
                .Allow(model => model.Approach)
                .OnGrid(1)
                .Never(model => model.IsUnsafe);
    }
}

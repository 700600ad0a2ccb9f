//                      ┌────────────────── Cookie ──────────────────┐
//   StartUnwrapping ──►│  Wrapped ───► Unwrapping ─ 8 ─► Unwrapped  │
//     StartWrapping ──►│     ▲                            │    │    │
//       StartEating ──►│     └── 5 ─── Wrapping ◄─────────┘    ▼    │
//                      │                                    Eating  │
//                      └────────────────────────────────────────────┘
//
// After Zeigler, "DEVS Today".

namespace Devs.Samples.Cookies;

[Atomic]
[Ignores(nameof(StartUnwrapping), nameof(StartWrapping), nameof(StartEating))]
public sealed partial class Cookie
{
    [InPort] public partial InPort<NoValue> StartUnwrapping { get; }
    [InPort] public partial InPort<NoValue> StartWrapping { get; }
    [InPort] public partial InPort<NoValue> StartEating { get; }

    [Phase]
    public enum Phase
    {
        Wrapped,
        [HoldIn(8, Then = Unwrapped)] Unwrapping,
        Unwrapped,
        [HoldIn(5, Then = Wrapped)] Wrapping,
        Eating,
    }

    [External(nameof(StartUnwrapping), Phase.Wrapped)]
    void Unwrap() => HoldIn(Phase.Unwrapping);

    [External(nameof(StartWrapping), Phase.Unwrapped)]
    void Wrap() => HoldIn(Phase.Wrapping);

    [External(nameof(StartEating), Phase.Unwrapped)]
    void Eat() => PassivateIn(Phase.Eating);
}

static class CookieSample
{
    public static void Run(EngineKind engine, Report report)
    {
        // At 8 the bite ties with the end of the unwrapping, and the internal transition goes first.
        report.Equal("after unwrapping from 0, the first bite that succeeds", Enumerable.Range(0, 20).First(CanEatAt), 8);

        bool CanEatAt(int time)
        {
            var cookie = new Cookie();
            var sim = new Simulator(cookie, new() { Engine = engine });

            sim.Inject(cookie.StartUnwrapping, at: 0);
            sim.Inject(cookie.StartEating, at: time);
            sim.Run();
            return cookie.CurrentPhase == Cookie.Phase.Eating;
        }
    }
}

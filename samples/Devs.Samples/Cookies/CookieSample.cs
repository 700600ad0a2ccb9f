//                      ┌────────────────── Cookie ──────────────────┐
//   StartUnwrapping ──►│  Wrapped ───► Unwrapping ─ 8 ─► Unwrapped  │
//     StartWrapping ──►│     ▲                            │    │    │
//       StartEating ──►│     └── 5 ─── Wrapping ◄─────────┘    ▼    │
//                      │                                    Eating  │
//                      └────────────────────────────────────────────┘
//
// After Zeigler, "DEVS Today".

using Devs.Analysis;

namespace Devs.Samples.Cookies;

[Atomic]
[Ignores(nameof(StartUnwrapping), nameof(StartWrapping), nameof(StartEating))]
public sealed partial class Cookie
{
    [InPort]
    public partial InPort<NoValue> StartUnwrapping { get; }

    [InPort]
    public partial InPort<NoValue> StartWrapping { get; }

    [InPort]
    public partial InPort<NoValue> StartEating { get; }

    [Phase]
    public enum Phase
    {
        Wrapped,

        [HoldIn(8, Then = Unwrapped)]
        Unwrapping,
        Unwrapped,

        [HoldIn(5, Then = Wrapped)]
        Wrapping,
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
        var explorer = Explorer
            .For(() => new Cookie(), new() { Engine = engine })
            .Allow(cookie => cookie.StartUnwrapping)
            .Allow(cookie => cookie.StartWrapping)
            .Allow(cookie => cookie.StartEating);

        // At 8 the bite ties with the end of the unwrapping, and the internal transition goes first.
        var plan = explorer.Reach(IsEating, within: 100);
        report.Equal("the quickest plan", $"{plan}", "StartUnwrapping at 0, StartEating at 8; reached at 8");
        report.That("there is none within 1", explorer.Reach(IsEating, within: 1) is null);

        var cookie = new Cookie();
        plan?.Replay(report.Watch(new Simulator(cookie, new() { Engine = engine })));
        report.That("the plan replays", IsEating(cookie));
    }

    static bool IsEating(Cookie cookie) => cookie.CurrentPhase == Cookie.Phase.Eating;
}

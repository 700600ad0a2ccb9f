//                ┌───────────── TrafficLight ─────────────┐
//                │  RedGreen ──── 60 ───► RedYellow ◄──┐  │
//      Manual ──►│     ▲                     │         │  │
//                │     10                    10        │  ├──► Seen
//   Automatic ──►│     │                     ▼         │  │
//                │  YellowRed ◄─── 50 ─── GreenRed     │  │
//                │                                     │  │
//                │  any ─ Manual ─► Blinking ─ Automatic  │
//                └────────────────────────────────────────┘
//
// After Vangheluwe's lecture notes on DEVS.

using static Devs.Samples.TrafficLights.Shade;

namespace Devs.Samples.TrafficLights;

static class TrafficLightSample
{
    public static void Run(EngineKind engine, Report report)
    {
        report.Messages("left alone", Watch(), (60, Grey), (70, Grey), (120, Grey), (130, Yellow), (190, Grey));

        report.Messages(
            "manual from 65 to 100",
            Watch(manualAt: 65, automaticAt: 100),
            (60, Grey),
            (110, Grey),
            (160, Grey),
            (170, Yellow)
        );

        // The input ties with the end of the first phase. Parallel DEVS gives the output first; Classic DEVS, the input.
        report.Messages("manual at 60, Parallel", Watch(manualAt: 60), (60, Grey));
        report.Messages("manual at 60, Classic", Watch(manualAt: 60, semantics: Semantics.Classic));

        IReadOnlyList<Timed<Shade>> Watch(
            double? manualAt = null,
            double? automaticAt = null,
            Semantics? semantics = null
        )
        {
            var light = new TrafficLight();
            var sim = report.Watch(new Simulator(light, new() { Engine = engine, Semantics = semantics }));
            var seen = sim.Record(light.Seen);

            if (manualAt is { } start)
                sim.Inject(light.Manual, at: start);
            if (automaticAt is { } end)
                sim.Inject(light.Automatic, at: end);

            sim.RunUntil(190);
            return seen;
        }
    }
}

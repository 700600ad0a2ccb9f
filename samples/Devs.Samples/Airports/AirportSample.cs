//         ┌───────────────────── Airport ──────────────────────┐
//         │                       ┌───────┐                    │
//    In ──┼──► Landings ─────────►│       ├── departed ────────┼──► Out
//         │        ▲              │       │                    │
//         │        ├── stop, go ──┤ Tower │                    │
//         │        ▼              │       │                    │
//         │ ┌► Departures ───────►│       ├─ landed ─► hangar  │
//         │ │                     └───────┘              │     │
//         │ └────────────────────────────────────────────┘     │
//         └────────────────────────────────────────────────────┘
//
// After Wainer, Christen and Dobniewski, "Defining DEVS Models with the CD++ Toolkit".

namespace Devs.Samples.Airports;

static class AirportSample
{
    public static void Run(EngineKind engine, Report report)
    {
        Emergency(engine, report);
        BusyDay(engine, report);
    }

    static void Emergency(EngineKind engine, Report report)
    {
        var airport = new Airport();
        var sim = new Simulator(airport, new() { Engine = engine });
        var landed = sim.Record(airport.Tower.Landed);

        sim.Inject(airport.In, new Plane(1), at: 0);
        sim.Inject(airport.In, new Plane(2, Emergency: true), at: 1);
        sim.Run();

        // Each landing is 2 minutes of preparation and 3 on the track.
        report.Messages("an emergency lands first", landed, (5, new Plane(2)), (10, new Plane(1)));
    }

    static void BusyDay(EngineKind engine, Report report)
    {
        const int Planes = 150;

        var airport = new Airport();
        var sim = report.Watch(new Simulator(airport, new() { Engine = engine, Calendar = RunCalendar.Minutes }));
        var departed = sim.Record(airport.Out);

        int onTrack = 0,
            mostOnTrack = 0,
            releasedTooEarly = 0;
        sim.Observe(airport.Tower.Cleared, (_, _) => mostOnTrack = Math.Max(mostOnTrack, ++onTrack));
        sim.Observe(airport.Tower.Landed, (_, _) => onTrack--);
        sim.Observe(airport.Tower.Departed, (_, _) => onTrack--);
        sim.Observe(airport.Landings.Out, (_, _) => releasedTooEarly += onTrack);
        sim.Observe(airport.Departures.Out, (_, _) => releasedTooEarly += onTrack);

        // Arrivals on whole minutes make for many ties.
        var timetable = new Random(1);
        for (var id = 0; id < Planes; id++)
            sim.Inject(airport.In, new Plane(id, Emergency: id % 10 == 0), at: timetable.Next(24 * 60));
        sim.Run();

        report.Equal("most planes on the track at once", mostOnTrack, 1);
        report.Equal("planes that left a queue while the track was in use", releasedTooEarly, 0);
        report.That(
            $"each of {Planes} planes left exactly once",
            departed.Select(departure => departure.Value.Id).Order().SequenceEqual(Enumerable.Range(0, Planes))
        );
    }
}

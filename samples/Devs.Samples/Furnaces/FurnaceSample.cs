//   readings ─► bands ─┬─► surges ───┐
//    (°C)    (of 50°)  └─► plunges ──┴─► warnings ──► Warning
//
// Each layer turns the events of the one below into fewer that mean more.

using Devs.Library;

namespace Devs.Samples.Furnaces;

public enum Phenomenon
{
    Surge,
    Plunge,
}

[Coupled]
[Couple(nameof(Readings), nameof(bands.In))]
[Couple(nameof(bands.Out), nameof(surges.In)), Couple(nameof(bands.Out), nameof(plunges.In))]
[
    Couple(nameof(surges.Out), nameof(warnings.In), Via = nameof(Name)),
    Couple(nameof(plunges.Out), nameof(warnings.In), Via = nameof(Name))
]
[Couple(nameof(warnings.Out), nameof(Warning))]
public sealed partial class FurnaceMonitor
{
    [InPort]
    public partial InPort<double> Readings { get; }

    [OutPort]
    public partial OutPort<Match<Phenomenon>> Warning { get; }

    [Component]
    readonly Quantizer bands = new(quantum: 50) { Hysteresis = 5 };

    [Component]
    readonly Recognizer<BandChange> surges = new(
        new Signature<BandChange>(change => change.RisesThrough(900)).Then(
            change => change.RisesThrough(1000),
            within: 3,
            unless: change => change.FallsThrough(900)
        )
    );

    [Component]
    readonly Recognizer<BandChange> plunges = new(
        new Signature<BandChange>(change => change.FallsThrough(1000)).Then(
            change => change.FallsThrough(900),
            within: 3
        )
    );

    // A surge and then a plunge strain the lining.
    [Component]
    readonly Recognizer<Phenomenon> warnings = new(
        new Signature<Phenomenon>(seen => seen == Phenomenon.Surge).Then(seen => seen == Phenomenon.Plunge, within: 5)
    );

    static Phenomenon Name(Match<BandChange> match) =>
        match.Events[0].Value.RisesThrough(900) ? Phenomenon.Surge : Phenomenon.Plunge;
}

static class FurnaceSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var monitor = new FurnaceMonitor();
        var sim = report.Watch(new Simulator(monitor, new() { Engine = engine }));
        var warnings = sim.Record(monitor.Warning);

        // A slow rise and a quick fall, and then both quick.
        double[] byMinute = [880, 905, 930, 955, 980, 1005, 960, 890, 910, 970, 1020, 1010, 940, 870];
        foreach (var (minute, degrees) in byMinute.Index())
            sim.Inject(monitor.Readings, degrees, at: minute);
        sim.Run();

        report.Equal("warnings", warnings.Count, 1);
        report.Equal("the surge was complete at", warnings[0].Value.Start, 10);
        report.Equal("and the plunge at", warnings[0].Value.End, 13);
    }
}

//   ┌───────────────────── Experiment ─────────────────────┐
//   │  ┌────────── frame ───────────┐                      │
//   │  │  generator ──────┬──────── Jobs ───► processor    │
//   │  │      ▲           ▼         │             │        │
//   │  │      └─ stop ─ transducer ◄─ Solved ◄────┘        │
//   │  │                  └──────── Results ───────────────┼──► Results
//   │  └────────────────────────────┘                      │
//   └──────────────────────────────────────────────────────┘
//
// After Hu, Xiao, Rong and Hu, "A Structured DEVS Model Representation Based on Extended Structured Modeling".

using Devs.Samples.Processors;

namespace Devs.Samples.Frames;

[Coupled]
[Couple(nameof(frame.Jobs), nameof(processor.In))]
[Couple(nameof(processor.Out), nameof(frame.Solved))]
[Couple(nameof(frame.Results), nameof(Results))]
public sealed partial class Experiment
{
    [OutPort]
    public partial OutPort<Summary> Results { get; }

    [Component]
    readonly ExperimentalFrame frame = new(period: 2, observationTime: 99.5);

    [Component]
    readonly Processor processor = new(serviceTime: 3);
}

static class FrameSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var experiment = new Experiment();
        var sim = report.Watch(new Simulator(experiment, new() { Engine = engine }));
        var results = sim.Record(experiment.Results);

        sim.Run();

        // Jobs arrive at 0, 2, …, 98, and the processor is busy for every second one.
        report.Messages(
            "results",
            results,
            (99.5, new Summary(Arrived: 50, Solved: 25, LastSolvedAt: 99, MeanTurnaround: 3))
        );
        report.Equal("the run ends when the generator is stopped", sim.Now, 99.5);
    }
}

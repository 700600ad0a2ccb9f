//   job 12 at 1     ┌───────────┐
//   job 17 at 4 ───►│ Processor ├───► job 12 at 6
//                   └───────────┘
//
// After Hu, Xiao, Rong and Hu, "A Structured DEVS Model Representation Based on Extended Structured Modeling".

using static Devs.Samples.Processors.Processor;

namespace Devs.Samples.Processors;

static class ProcessorSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var processor = new Processor(serviceTime: 5);
        var sim = report.Watch(new Simulator(processor, new() { Engine = engine }));
        var solved = sim.Record(processor.Out);

        sim.Inject(processor.In, new Job(12), at: 1);
        sim.Step();
        report.Equal("job 12 is taken", Look(), new(Time: 1, Phase.Active, Sigma: 5, Job: 12));

        sim.Inject(processor.In, new Job(17), at: 4);
        sim.Step();
        report.Equal("job 17 is ignored", Look(), new(Time: 4, Phase.Active, Sigma: 2, Job: 12));

        sim.Step();
        report.Equal("job 12 is done", Look(), new(Time: 6, Phase.Passive, Sigma: double.PositiveInfinity, Job: 12));

        report.Messages("output", solved, (6, new Job(12)));
        report.Equal("ignored messages", sim.IgnoredMessages, 1);

        State Look() => new(sim.Now, processor.CurrentPhase, sim.NextEventTime - sim.Now, processor.Job.Id);
    }

    sealed record State(double Time, Phase Phase, double Sigma, int Job);
}

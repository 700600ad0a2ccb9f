//   ┌─────────────── Bench ───────────────┐        server
//   │  frame ── Jobs ──► server           │        ├─ single
//   │    ▲ └──────────────┼── Results ────┼──►     ├─ pipeline: stages = 2 or 3
//   │    └─── Solved ─────┘               │        └─ pool: workers = 2 or 3
//   └─────────────────────────────────────┘

using Devs.Samples.Frames;
using Devs.Samples.Processors;
using static Devs.ModelFamily;

namespace Devs.Samples.Families;

/// <summary>Any server, under the same experimental frame.</summary>
[Coupled]
[Couple(nameof(frame.Jobs), nameof(server.In))]
[Couple(nameof(server.Out), nameof(frame.Solved))]
[Couple(nameof(frame.Results), nameof(Results))]
public sealed partial class Bench(IJobServer underTest)
{
    [OutPort]
    public partial OutPort<Summary> Results { get; }

    [Component]
    readonly ExperimentalFrame frame = new(period: 2, observationTime: 99.5);

    [Component]
    readonly IJobServer server = underTest;
}

static class FamilySample
{
    const double Work = 6;

    static readonly ModelFamily<Bench> Benches = Decomposition(
        Specialization<IJobServer>("server")
            .Variant("single", () => new Processor(Work))
            .Variant("pipeline", Decomposition(Values("stages", 2, 3), stages => new Pipeline(stages, Work)))
            .Variant("pool", Decomposition(Values("workers", 2, 3), workers => new Pool(workers, Work))),
        server => new Bench(server)
    );

    public static void Run(EngineKind engine, Report report)
    {
        // Jobs come every 2 and take 6. One processor takes every third, two take every second, and three take all.
        Dictionary<string, int> solvedBy99 = new()
        {
            ["server=single"] = 16,
            ["server=pipeline,stages=2"] = 24,
            ["server=pipeline,stages=3"] = 47,
            ["server=pool,workers=2"] = 24,
            ["server=pool,workers=3"] = 47,
        };
        report.Equal("prunings", Benches.Count(), solvedBy99.Count);

        foreach (var pruning in Benches.Prunings())
        {
            var bench = pruning.Create();
            var sim = report.Watch(new Simulator(bench, new() { Engine = engine }));
            var results = sim.Record(bench.Results);
            sim.Run();
            report.Equal($"solved with {pruning.Name}", results[0].Value.Solved, solvedBy99[pruning.Name]);
        }
    }
}

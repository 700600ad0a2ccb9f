//   ┌───────────────────── Farm ─────────────────────┐
//   │               ┌── Work ──► server1 ─┐          │
//   In ─► dispatcher┼── Work ──► server2 ─┼──────────┼──► Out
//   │      │   ▲    └── Work ──► …       ─┘          │
//   │      │   └────── Ready ────┘                   │
//   │      └─ Hire, Retire ─► [Restructure]          │
//   └────────────────────────────────────────────────┘

using Devs.Samples.Processors;

namespace Devs.Samples.Farms;

/// <summary>Gains a server when its queue grows, and loses one that finds no work.</summary>
[Coupled]
[Couple(nameof(In), nameof(Dispatcher.In))]
public sealed partial class Farm(double serviceTime, int backlog)
{
    [InPort]
    public partial InPort<Job> In { get; }

    [OutPort]
    public partial OutPort<Job> Out { get; }

    [Component]
    public Dispatcher Dispatcher { get; } = new(backlog);

    readonly Dictionary<int, FarmServer> servers = [];

    [Restructure(nameof(Dispatcher.Hire))]
    void Add(int id)
    {
        var server = servers[id] = AddComponent($"server{id}", new FarmServer(id, serviceTime));
        Couple(Dispatcher.Work, server.In, (Assignment work, out Job job) =>
        {
            job = work.Job;
            return work.Server == id;
        });
        Couple(server.Ready, Dispatcher.Ready);
        Couple(server.Out, Out);
    }

    [Restructure(nameof(Dispatcher.Retire))]
    void Remove(int id)
    {
        RemoveComponent(servers[id]);
        servers.Remove(id);
    }
}

static class FarmSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var farm = new Farm(serviceTime: 10, backlog: 2);
        var sim = report.Watch(new Simulator(farm, new() { Engine = engine }));
        var (hired, retired, done) = (
            sim.Record(farm.Dispatcher.Hire),
            sim.Record(farm.Dispatcher.Retire),
            sim.Record(farm.Out)
        );
        for (var id = 1; id <= 6; id++)
            sim.Inject(farm.In, new Job(id), at: id);

        sim.Run();

        // Job 1 finds the first server. Jobs 4, 5 and 6 each find two waiting, and bring another.
        report.Messages("servers hired", hired, (0, 1), (4, 2), (5, 3), (6, 4));
        report.Messages(
            "jobs done",
            done,
            (11, new Job(1)),
            (14, new Job(2)),
            (15, new Job(3)),
            (16, new Job(4)),
            (21, new Job(5)),
            (24, new Job(6))
        );
        report.Messages("servers retired", retired, (15, 3), (16, 4), (21, 1));
    }
}

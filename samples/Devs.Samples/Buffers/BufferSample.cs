//               ┌────────────────── Buffer ──────────────────┐
//         In ──►│           item, done           stop        │
//       Done ──►│  Passive ───────────► Sending ───► Stopped ├──► Out
//   StopSend ──►│     ▲                  │   ▲          │    │
//               │     └─ preparationTime ┘   └─ start ──┘    │
//               └────────────────────────────────────────────┘
//
// After Zeigler, "DEVS Formalism and DEVS-Scheme".

namespace Devs.Samples.Buffers;

static class BufferSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var buffer = new Buffer(preparationTime: 10);
        var sim = report.Watch(new Simulator(buffer, new() { Engine = engine }));
        var sent = sim.Record(buffer.Out);

        sim.Inject(buffer.In, "A", at: 0);
        sim.Inject(buffer.In, "B", at: 1);
        sim.Inject(buffer.StopSend, Command.Stop, at: 4);
        sim.Inject(buffer.StopSend, Command.Start, at: 20);
        sim.Inject(buffer.Done, at: 30);
        sim.Run();

        // A has 6 of its 10 left when it is stopped, and B must wait for done.
        report.Messages("sent", sent, (26, "A"), (40, "B"));
    }
}

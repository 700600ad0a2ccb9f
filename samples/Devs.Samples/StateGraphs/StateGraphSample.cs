//         ┌──────────────────── StateGraph ────────────────────┐
//         │          in 10            after 10, out 1          │
//   In ──►│  Start ────────► Process ────────────────► Finish  ├──► Out
//         │    ▲                ▲                       │  │   │
//         │    │                └──── in 2, within 5 ───┘  │   │
//         │    └─────────────── after 7, out 6 ────────────┘   │
//         └────────────────────────────────────────────────────┘
//
// After Wainer, Christen and Dobniewski, "Defining DEVS Models with the CD++ Toolkit".

namespace Devs.Samples.StateGraphs;

/// <summary>Any input that the graph does not allow is a fault, which ends the run.</summary>
[Atomic]
public sealed partial class StateGraph
{
    [InPort]
    public partial InPort<int> In { get; }

    [OutPort]
    public partial OutPort<int> Out { get; }

    [Phase]
    public enum Phase
    {
        Start,

        [HoldIn(10, Then = Finish)]
        Process,

        [HoldIn(7, Then = Start)]
        Finish,
    }

    [External(nameof(In))]
    void Follow(int input) =>
        HoldIn(
            (CurrentPhase, input, Elapsed) switch
            {
                (Phase.Start, 10, _) or (Phase.Finish, 2, <= 5) => Phase.Process,
                _ => throw new InvalidOperationException($"No transition takes input {input} after {Elapsed}."),
            }
        );

    [Output(Phase.Process)]
    void LeaveProcess() => Out.Send(1);

    [Output(Phase.Finish)]
    void LeaveFinish() => Out.Send(6);
}

static class StateGraphSample
{
    public static void Run(EngineKind engine, Report report)
    {
        report.Messages("10 at 3", Feed((3, 10)), (13, 1), (20, 6));
        report.Messages("then 2 at 15", Feed((3, 10), (15, 2)), (13, 1), (25, 1), (32, 6));

        double? faultTime = null;
        try
        {
            Feed((3, 10), (19, 2));
        }
        catch (SimulationException fault)
        {
            faultTime = fault.Time;
        }

        report.Equal("2 at 19 is too late, and the run fails at", faultTime, 19);

        IReadOnlyList<Timed<int>> Feed(params (double Time, int Value)[] inputs)
        {
            var graph = new StateGraph();
            var sim = report.Watch(new Simulator(graph, new() { Engine = engine }));
            var outputs = sim.Record(graph.Out);

            foreach (var (time, value) in inputs)
                sim.Inject(graph.In, value, at: time);

            sim.Run();
            return outputs;
        }
    }
}

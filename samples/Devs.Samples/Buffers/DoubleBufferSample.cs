//   ┌──────────────────────── Pipeline ────────────────────────┐
//   │               ┌────────────── buffers ──────────────┐    │
//   │  generator ──► In ──► first ──► second ──┬──────► Out ───┼──► Out
//   │               │         ▲                │          │    │
//   │               │         └───── done ─────┘          │    │
//   │               └─────────────────────────────────────┘    │
//   └──────────────────────────────────────────────────────────┘
//
// After Zeigler, "DEVS Formalism and DEVS-Scheme".

namespace Devs.Samples.Buffers;

/// <summary>Sends the items one by one, a period apart.</summary>
[Atomic]
public sealed partial class ItemGenerator(double period, params string[] items)
{
    [OutPort]
    public partial OutPort<string> Out { get; }

    [Phase]
    public enum Phase
    {
        Exhausted,

        [HoldIn(nameof(period))]
        Active,
    }

    int sent;

    [Initialize]
    void PrepareNext() => HoldIn(sent < items.Length ? Phase.Active : Phase.Exhausted);

    [Output(Phase.Active)]
    void Emit() => Out.Send(items[sent]);

    [Internal(Phase.Active)]
    void Advance()
    {
        sent++;
        PrepareNext();
    }
}

/// <summary>Two buffers in series. The first prepares its next item when the second has passed one on.</summary>
[Coupled]
[Couple(nameof(In), nameof(first.In))]
[Couple(nameof(first.Out), nameof(second.In))]
[Couple(nameof(second.Out), nameof(first.Done))]
[Couple(nameof(second.Out), nameof(Out))]
[Unconnected(nameof(second.Done))]
public sealed partial class DoubleBuffer
{
    [InPort]
    public partial InPort<string> In { get; }

    [OutPort]
    public partial OutPort<string> Out { get; }

    [Component]
    readonly Buffer first = new(preparationTime: 10);

    [Component]
    readonly Buffer second = new(preparationTime: 3);
}

[Coupled]
[Couple(nameof(generator.Out), nameof(buffers.In))]
[Couple(nameof(buffers.Out), nameof(Out))]
public sealed partial class Pipeline
{
    [OutPort]
    public partial OutPort<string> Out { get; }

    [Component]
    readonly ItemGenerator generator = new(period: 1, "A", "B", "C");

    [Component]
    readonly DoubleBuffer buffers = new();
}

static class DoubleBufferSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var pipeline = new Pipeline();
        var sim = report.Watch(new Simulator(pipeline, new() { Engine = engine }));
        var sent = sim.Record(pipeline.Out);

        sim.Run();

        // A arrives at 1. Each item takes 10 + 3, and the next starts only then.
        report.Messages("sent", sent, (14, "A"), (27, "B"), (40, "C"));
    }
}

using Devs.Hosting.Pausing;
using Devs.Workbench.Runner.History;

namespace Devs.Workbench.Runner.Debugging;

/// <summary>Plays rounds under a trace, and keeps the latest records.</summary>
internal sealed class RoundWatcher : SimulationListener
{
    const int MaxKept = 200;

    readonly Queue<(long Serial, TraceRecord Record)> kept = new();
    readonly List<TraceRecord> round = [];
    List<ProtocolLine> lines = [];
    ProtocolText? protocol;
    Tracer? tracer;
    (Simulator? Simulator, int Changes) traced;
    Position? end;
    long serial;

    public IEnumerable<(long Serial, TraceRecord Record)> Kept => kept;

    public IReadOnlyList<TraceRecord> LastRound => round;

    /// <summary>Whether the run stands at the end of the last step that was watched.</summary>
    public bool LedTo(Timeline timeline) => end?.IsAt(timeline.Here) == true;

    /// <summary>Whether no transition has been made since the records that are kept.</summary>
    public bool IsCurrent(Timeline timeline) => end?.Transitions == timeline.Here.Transitions;

    public bool Step(Timeline timeline, double until, bool withProtocol)
    {
        if (timeline.Fault is not null)
            return false;

        // A trace knows each state as the last transition left it, so it must begin anew after a change.
        var simulator = timeline.Simulator;
        if (traced != (simulator, timeline.ChangesMade))
        {
            Detach();
            tracer = simulator.Trace(Take);
            traced = (simulator, timeline.ChangesMade);
        }

        round.Clear();
        lines = [];
        protocol = withProtocol ? new(simulator.Inspect()) : null;
        using var listening = withProtocol ? simulator.Inspect().Listen(this) : null;
        if (!timeline.Step(until))
            return false;

        end = timeline.Here;
        return true;
    }

    /// <summary>The messages of the last step, or null if it had none.</summary>
    public ProtocolRound? TakeProtocol() => lines is [] ? null : new(lines, round);

    public void KeepOnlyLastRound()
    {
        while (kept.Count > round.Count)
            kept.Dequeue();
    }

    public void Clear()
    {
        kept.Clear();
        end = null;
    }

    /// <summary>Lets the run go at full speed again.</summary>
    public void Detach()
    {
        tracer?.Dispose();
        tracer = null;
        traced = default;
    }

    public override bool WantsMessagesAt(DevsPort port) => false;

    public override void OnProtocolMessage(ProtocolMessage message)
    {
        var value = protocol!.ValueOf(message);
        var text = protocol.LineOf(message);
        lines.Add(
            new(
                message.Name,
                message.Model.ModelPath,
                message.Port?.ToString(),
                value.IsNull ? null : value.Plain(),
                text
            )
        );
    }

    void Take(TraceRecord record)
    {
        if (record is EndRecord or FaultRecord or ProcessRecord { IsEarlier: true })
            return;

        round.Add(record);
        kept.Enqueue((++serial, record));
        if (kept.Count > MaxKept)
            kept.Dequeue();
    }
}

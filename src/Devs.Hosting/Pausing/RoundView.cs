namespace Devs.Hosting.Pausing;

/// <summary>Keeps what happens in a round, and shows as much of it as the user wants.</summary>
internal sealed class RoundView(Action<string> say) : SimulationListener
{
    readonly List<TraceRecord> records = [];
    ProtocolText protocol = null!;

    public IReadOnlyList<TraceRecord> Records => records;

    public bool ShowsProtocol { get; set; }

    public void Watch(Simulator simulator)
    {
        simulator.Trace(records.Add);
        protocol = new(simulator.Inspect());
        simulator.Inspect().Listen(this);
    }

    /// <param name="inFull">Whether to show every record, or only what leaves the root.</param>
    public void EndRound(bool inFull)
    {
        foreach (var record in records.Where(record => inFull ? record is not FaultRecord : LeavesRoot(record)))
            say(record.ToLine());
        records.Clear();
    }

    public override bool WantsMessagesAt(DevsPort port) => false;

    public override void OnProtocolMessage(ProtocolMessage message)
    {
        if (ShowsProtocol)
            say(new string(' ', 2 * DepthOf(message.Model)) + protocol.LineOf(message));
    }

    static bool LeavesRoot(TraceRecord record) =>
        record is MessageRecord message && message.Route.Any(visit => visit.IsEnd && !visit.Port.Description.IsInput);

    static int DepthOf(DevsModel model)
    {
        var depth = 1;
        for (var holder = model.Inspect().Parent; holder is not null; holder = holder.Inspect().Parent)
            depth++;
        return depth;
    }
}

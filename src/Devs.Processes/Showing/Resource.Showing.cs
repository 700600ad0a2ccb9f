namespace Devs.Processes;

// What a trace shows of the holders and the line. It reads only the first of each.
public sealed partial class Resource
{
    /// <summary>The processes that hold units, the first to be pre-empted first.</summary>
    [State(Name = "Holders")]
    IReadOnlyCollection<string> ShownHolders => NamesOf(holders.Count, holders.InOrder());

    /// <summary>The processes that wait, the next to be granted first.</summary>
    [State(Name = "Waiting")]
    IReadOnlyCollection<string> ShownWaiting => NamesOf(line.Count, line.InOrder());

    static LazyItems<string> NamesOf(int count, IEnumerable<Request> requests) =>
        new(count, requests.Select(WaitTree.ProcessOf));
}

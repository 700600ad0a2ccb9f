namespace Devs.Workbench.Runner.Debugging;

/// <summary>One of the abstract simulator's messages.</summary>
internal sealed record ProtocolLine(string Name, string Model, string? Port, string? Value, string Text);

/// <summary>
/// A round that has been played whole, and whose messages are shown one by one. A model is shown in its earlier state
/// until it has said <c>done</c>.
/// </summary>
internal sealed class ProtocolRound(IReadOnlyList<ProtocolLine> lines, IReadOnlyList<TraceRecord> records)
{
    readonly ILookup<string, TransitionRecord> transitions = records
        .OfType<TransitionRecord>()
        .ToLookup(record => record.Model.Path);

    readonly ILookup<string, int> dones = lines
        .Index()
        .Where(line => line.Item.Name == "done")
        .ToLookup(line => line.Item.Model, line => line.Index);

    public int Shown { get; set; } = 1;

    public int Total => lines.Count;

    public bool IsOver => Shown == Total;

    public IEnumerable<ProtocolLine> LastShown(int most) => lines.Take(Math.Max(0, Shown - most)..Shown);

    public void ShowAll() => Shown = Total;

    /// <summary>The transition that a model has yet to be seen making, if any.</summary>
    public TransitionRecord? PendingFor(string model) =>
        dones[model].Any(index => index >= Shown) ? transitions[model].FirstOrDefault() : null;
}

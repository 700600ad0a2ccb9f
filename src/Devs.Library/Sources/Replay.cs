using Devs.Extensibility;
using Devs.Inspection;

namespace Devs.Library;

/// <summary>
/// Sends given items at given times, counted from when it joins the run. Those of one time keep their order.
/// </summary>
[Atomic]
public sealed partial class Replay<T>(IEnumerable<(double Time, T Item)> items) : IReadsFiles
{
    readonly (double Time, T Item)[] items =
    [
        .. items.OrderBy(item => Require.NotNegative(Require.Finite(item.Time, nameof(items)), nameof(items))),
    ];
    int next;

    [Phase]
    enum Phase
    {
        [HoldIn(nameof(Gap))]
        Running,
    }

    /// <inheritdoc cref="Source{T}.Out"/>
    [OutPort]
    public partial OutPort<T> Out { get; }

    IReadOnlyList<string> IReadsFiles.Files => Files;

    [Transient]
    internal string[] Files { get; init; } = [];

    /// <summary>The calendar by which the times were read, if any.</summary>
    [Transient]
    internal RunCalendar? Calendar { get; init; }

    // The times are rounded, and not the gaps, so that no error adds up.
    double Gap
    {
        get
        {
            if (next == items.Length)
                return double.PositiveInfinity;

            var previousTick = next == 0 ? 0 : this.TicksOf(items[next - 1].Time);
            return this.TimeOf(this.TicksOf(items[next].Time) - previousTick);
        }
    }

    // Under another calendar the items would come at the wrong dates, and nothing would show it.
    [Initialize]
    void CheckCalendar()
    {
        if (Calendar?.Start is not null && this.TickForDeadlines() > 0)
            throw new ModelFaultException("its file's dates count from the start of the run, so it cannot join later");
        if (Calendar is not { } read || this.GetCalendar() is not { } run)
            return;
        if (read.Start is null ? read.Unit != run.Unit : !read.Equals(run))
            throw new ModelFaultException($"its file was read in {read}, but the run is in {run}; use one calendar");
    }

    [Output(nameof(Phase.Running))]
    void Emit() => Out.Send(items[next].Item);

    [Internal(nameof(Phase.Running))]
    void Advance()
    {
        next++;
        HoldIn(Phase.Running);
    }
}

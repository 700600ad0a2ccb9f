namespace Devs.Library;

/// <summary>
/// The transducer of an experimental frame. It knows an item again by its equality, so those that are in the system at
/// once must differ.
/// </summary>
[Atomic]
public sealed partial class Transducer<T> : IStatistic
    where T : notnull
{
    readonly Dictionary<T, double> arrivalTimes = [];
    double since;

    /// <summary>The items that enter the system.</summary>
    [InPort]
    public partial InPort<T> Arrived { get; }

    /// <summary>The items that it has finished.</summary>
    [InPort]
    public partial InPort<T> Solved { get; }

    /// <summary>The items that it has turned away.</summary>
    [InPort(Optional = true)]
    public partial InPort<T> Lost { get; }

    /// <summary>The turnaround of each solved item, for an <see cref="Acceptor{T}"/>.</summary>
    [OutPort(Optional = true)]
    public partial OutPort<double> Out { get; }

    /// <summary>The time from arrival to solution.</summary>
    public Tally Turnaround
    {
        get;
        init => field = Require.NotNull(value);
    } = new();

    /// <summary>How many items are in the system.</summary>
    public Level InSystem { get; } = new();

    /// <summary>The items solved in a unit of time.</summary>
    public double Throughput => Turnaround.Count / (Now - since);

    void IStatistic.Reset(double now) => since = now;

    [Initialize]
    void Begin()
    {
        since = Now;
        InSystem.Start(this);
    }

    [External(nameof(Arrived))]
    void Open(T item)
    {
        if (!arrivalTimes.TryAdd(item, Now))
            throw new InvalidOperationException(
                $"{item} is in the system already; give each item an identity of its own."
            );
        InSystem.Set(this, arrivalTimes.Count);
    }

    [External(nameof(Solved))]
    void Solve(T item)
    {
        var arrivedAt = Close(item);
        Turnaround.AddSince(this, arrivedAt);

        // The difference of two rounded times can miss a whole number, and so a limit or the edge of a bin.
        Out.Post(this.TimeOf(this.TicksOf(Now - arrivedAt)));
    }

    [External(nameof(Lost))]
    void Drop(T item) => Close(item);

    /// <summary>Forgets an item, and gives the time of its arrival.</summary>
    double Close(T item)
    {
        if (!arrivalTimes.Remove(item, out var arrivedAt))
            throw new InvalidOperationException($"{item} has left, but has not arrived.");
        InSystem.Set(this, arrivalTimes.Count);
        return arrivedAt;
    }
}

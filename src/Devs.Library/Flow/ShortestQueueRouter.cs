using System.Diagnostics.CodeAnalysis;
using Devs.Inspection;

namespace Devs.Library;

/// <summary>
/// Takes the first of the outputs that have the fewest of its items. For stations that differ, set
/// <see cref="Weights"/> and <see cref="Capacities"/>.
/// </summary>
[Atomic, StateVersion(2, nameof(Migrate))]
public sealed partial class ShortestQueueRouter<T>(int ways) : Router<T>(ways)
{
    readonly int[] loads = new int[Require.AtLeast(1, ways)];

    [Setting, State(Shown = false)]
    readonly double[]? weights;

    [Setting, State(Shown = false)]
    readonly int[]? capacities;

    [Transient]
    bool hasWarned;

    /// <summary>
    /// Says that an item has left the station on the way of the same index. It takes a <see cref="Station{T}.Freed"/>.
    /// </summary>
    [InPort(nameof(Ways))]
    public partial InPorts<NoValue> Freed { get; }

    /// <summary>
    /// How much each way can serve, such as its number of servers or its rate. An item takes the way on which the
    /// items, itself included, are fewest for the weight. By default all ways are equal.
    /// </summary>
    public IReadOnlyList<double>? Weights
    {
        get => weights;
        init => weights = OneForEachWay(value?.Select(weight => Require.Positive(weight, nameof(Weights))));
    }

    /// <summary>The most items that each way holds. A way that is full is taken only if all are.</summary>
    public IReadOnlyList<int>? Capacities
    {
        get => capacities;
        init => capacities = OneForEachWay(value?.Select(capacity => Require.AtLeast(1, capacity, nameof(Capacities))));
    }

    /// <inheritdoc/>
    protected override int Choose(T item)
    {
        var best = 0;
        for (var way = 1; way < loads.Length; way++)
        {
            if (IsBetter(way, best))
                best = way;
        }

        loads[best]++;
        return best;
    }

    [External(nameof(Freed))]
    void Unload(int way, NoValue signal)
    {
        loads[way]--;
        if (loads[way] < 0 && !hasWarned)
            WarnOfStrangers(way);
    }

    void WarnOfStrangers(int way)
    {
        hasWarned = true;
        this.Warn(
            nameof(Freed),
            Invariant($"Freed[{way}] has signalled more items than took that way, so its counts are wrong; ")
                + "let each signal come from the station on that way, and only for the items of this router"
        );
    }

    bool IsBetter(int way, int other)
    {
        if (IsFull(way) != IsFull(other))
            return IsFull(other);
        if (weights is null)
            return loads[way] < loads[other];
        return (loads[way] + 1) * weights[other] < (loads[other] + 1) * weights[way];
    }

    // In is handled before Freed, but an item that leaves in this round has made room already.
    bool IsFull(int way) => capacities is not null && loads[way] - Freed[way].Messages.Length >= capacities[way];

    TValue[]? OneForEachWay<TValue>(IEnumerable<TValue>? values)
    {
        var copy = values?.ToArray();
        if (copy is not null && copy.Length != Ways)
            throw new ArgumentException(Invariant($"There are {Ways} ways, but {copy.Length} values."), nameof(values));
        return copy;
    }

    // Version 1 had neither weights nor capacities.
    [SuppressMessage("Performance", "CA1822", Justification = "A migration is an instance method.")]
    void Migrate(SavedState old) { }
}

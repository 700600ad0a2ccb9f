using Devs.Library.Sources;

namespace Devs.Library;

/// <summary>
/// Poisson arrivals whose rate varies with time. Candidates come at the highest rate, and are thinned.
/// </summary>
/// <param name="rateAt">The arrivals in a unit of time, at a time.</param>
/// <param name="maxRate">A bound on the rate. The run fails if the rate exceeds it.</param>
/// <param name="create">Creates an item.</param>
[Atomic, StateVersion(2, nameof(Migrate))]
public sealed partial class RateSource<T>(Func<double, double> rateAt, double maxRate, Func<Arrival, T> create)
    : ISource
{
    readonly Func<double, double> rateAt = Require.NotNull(rateAt);
    readonly double maxRate = Require.Positive(maxRate);
    readonly Func<Arrival, T> create = Require.NotNull(create);

    // It numbers the items, so a warm-up leaves it alone.
    [State(Name = nameof(Created))]
    long createdInAll;

    [State(Shown = false)]
    long createdInWarmUp;

    [Transient]
    bool hasOldCount;

    [Phase]
    enum Phase
    {
        [HoldIn(nameof(Gap), Then = nameof(Running))]
        Running,
        Stopped,
    }

    /// <inheritdoc cref="Source{T}.Stop"/>
    [InPort(Optional = true)]
    public partial InPort<NoValue> Stop { get; }

    /// <inheritdoc cref="Source{T}.Out"/>
    [OutPort]
    public partial OutPort<T> Out { get; }

    /// <inheritdoc cref="Source{T}.Created"/>
    public long Created => createdInAll - createdInWarmUp;

    bool ISource.HasOldCount => hasOldCount;

    void ISource.RestartCount()
    {
        createdInWarmUp = createdInAll;
        hasOldCount = false;
    }

    double Gap() => Rng.Exponential(1 / maxRate);

    [Internal(nameof(Phase.Running))]
    void Thin()
    {
        var rate = rateAt(Now);
        if (!(rate >= 0 && rate <= maxRate))
            throw new InvalidOperationException(
                Invariant($"The rate is {rate}, which is not between 0 and maxRate, {maxRate}.")
            );
        if (Rng.NextDouble() * maxRate >= rate)
            return;

        Out.Post(create(new(createdInAll, Now, Rng)));
        createdInAll++;
    }

    [External(nameof(Stop))]
    void Halt() => PassivateIn(Phase.Stopped);

    // Version 1 counted from the start of the run.
    void Migrate(SavedState old)
    {
        createdInWarmUp = 0;
        hasOldCount = true;
        OldCounts.Watch(this);
    }
}

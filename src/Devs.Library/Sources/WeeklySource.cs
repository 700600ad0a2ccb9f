using Devs.Inspection;

namespace Devs.Library;

/// <summary>Poisson arrivals whose rate follows the weekday and the hour. The run needs a calendar with a start.</summary>
/// <param name="perHour">The arrivals in an hour, whatever the run's unit.</param>
/// <param name="create">Creates an item.</param>
[Atomic]
public sealed partial class WeeklySource<T>(WeeklyPattern perHour, Func<Arrival, T> create) : ISource, IReadsFiles
{
    [Setting, State(Shown = false)]
    readonly WeeklyPattern perHour = Require.NotNull(perHour);
    readonly Func<Arrival, T> create = Require.NotNull(create);

    // It numbers the items, so a warm-up leaves it alone.
    [State(Name = nameof(Created))]
    long createdInAll;

    [State(Shown = false)]
    long createdInWarmUp;

    // The rate that was last looked up, and the times between which it holds.
    [Transient]
    (double From, double Until, double Rate) known;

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

    bool ISource.HasOldCount => false;

    IReadOnlyList<string> IReadsFiles.Files => perHour.Files ?? [];

    void ISource.RestartCount() => createdInWarmUp = createdInAll;

    // The next item comes when the integral of the rate reaches an exponential draw. So each item takes one draw,
    // and two patterns that are compared stay in step.
    double Gap()
    {
        var now = Now;
        var needed = Rng.Exponential(1);
        for (var time = now; double.IsFinite(time); time = known.Until)
        {
            if (time < known.From || time >= known.Until)
                LookUp(time);
            if (known.Rate == 0)
                continue;

            var offered = known.Rate * (known.Until - time);
            if (needed < offered)
                return time - now + (needed / known.Rate);
            needed -= offered;
        }
        return double.PositiveInfinity;
    }

    void LookUp(double time)
    {
        var calendar = this.DatedCalendar();
        var (amount, until) = perHour.At(time, calendar);
        known = (time, until, amount * calendar.Unit.TotalHours);
    }

    [Output(nameof(Phase.Running))]
    void Emit() => Out.Send(create(new(createdInAll, Now, Rng)));

    [Internal(nameof(Phase.Running))]
    void Advance() => createdInAll++;

    [External(nameof(Stop))]
    void Halt() => PassivateIn(Phase.Stopped);
}

namespace Devs.Time;

/// <summary>Lets a model's own code count time in whole ticks, in which sums are exact.</summary>
public static class ModelClock
{
    /// <summary>The present tick, or 0 before the model has joined a run.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong CurrentTick(this DevsModel model) => model.ReadTick();

    /// <summary>
    /// The present tick, for code that only sets and compares members which are a
    /// <see cref="Persistence.StateTraits.Deadline"/>. A search does not count it as reading the clock.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static ulong TickForDeadlines(this DevsModel model) => model.Context.Now;

    /// <summary>
    /// Enters the present phase again, for the time from now until a tick. It does what <c>HoldIn</c> does with that
    /// duration, but is quicker. A tick that has passed counts as the present one.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static void HoldUntilTick(this AtomicModel model, ulong tick) => model.HoldPhaseUntil(tick);

    /// <summary>
    /// How many events may share an instant in the model's run. A model that loops within one transition can end the
    /// loop by it.
    /// </summary>
    public static long GetMaxEventsPerInstant(this DevsModel model) => model.Context.Guard?.Limit ?? long.MaxValue;

    /// <summary>The scale of the model's run. Before the model has joined one, a unit is one tick.</summary>
    [MethodImpl(Hot.Inline)]
    public static TimeScale GetTimeScale(this DevsModel model) => model.Context.Scale;
}

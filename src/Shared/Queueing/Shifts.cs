using Devs.Extensibility;
using Devs.Processes;

namespace Devs.Queueing;

/// <summary>Follows a schedule from time 0, shift by shift.</summary>
[State]
internal sealed partial class Shifts([Setting] Schedule schedule) : IMemberTraits
{
    [State(Shown = false)]
    int index = -1;

    /// <summary>The tick at which the next shift begins. It is 0 until <see cref="Advance"/> begins the first.</summary>
    [State(Shown = false)]
    public ulong NextChange { get; private set; }

    /// <summary>Begins the next shift.</summary>
    /// <returns>Its capacity.</returns>
    public int Advance(DevsModel model)
    {
        if (schedule.Pattern is { } pattern)
            return AdvanceByCalendar(pattern, model);

        index = (index + 1) % schedule.Shifts.Count;
        var (duration, capacity) = schedule.Shifts[index];
        var ticks = model.TicksOf(duration);
        if (ticks == 0)
            throw new ModelFaultException(
                Invariant($"a shift of {duration} is shorter than a tick; raise SimulatorOptions.TicksPerUnit")
            );

        NextChange = ticks == Ticks.Never ? ticks : Math.Min(NextChange + ticks, Ticks.Beyond);
        return capacity;
    }

    public StateTraits TraitsOf(string member) =>
        member == nameof(NextChange) ? StateTraits.Deadline : StateTraits.None;

    int AdvanceByCalendar(Library.WeeklyPattern pattern, DevsModel model)
    {
        // The shifts to come depend on the date, so a search must know that the clock matters.
        _ = model.CurrentTick();
        var calendar = model.DatedCalendar();
        var (capacity, until) = pattern.At(model.TimeOf(NextChange), calendar);

        // This tick may lie just before the change that was rounded to it.
        while (model.TicksOf(until) <= NextChange)
            (capacity, until) = pattern.At(until, calendar);
        NextChange = model.TicksOf(until);
        return (int)capacity;
    }
}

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
}

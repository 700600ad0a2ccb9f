// Stations and resources share this type. It has the namespace in which the process language is documented.
namespace Devs.Processes;

/// <summary>How the capacity of a resource or a station changes over time.</summary>
[State]
public sealed partial class Schedule
{
    readonly (double Duration, int Capacity)[] shifts;

    Schedule((double Duration, int Capacity)[] shifts)
    {
        this.shifts = shifts;
        MaxCapacity = shifts.Max(shift => shift.Capacity);
    }

    /// <summary>The shifts, in their order.</summary>
    public IReadOnlyList<(double Duration, int Capacity)> Shifts => shifts;

    /// <summary>The greatest capacity of any shift.</summary>
    public int MaxCapacity { get; }

    /// <summary>A schedule whose first shift begins at time 0, and which starts again after its last.</summary>
    /// <param name="shifts">How long each lasts, which may be for ever, and its capacity, which may be 0.</param>
    public static Schedule Repeating(params ReadOnlySpan<(double Duration, int Capacity)> shifts)
    {
        if (shifts.IsEmpty)
            throw new ArgumentException("A schedule needs at least one shift.", nameof(shifts));

        foreach (var (duration, capacity) in shifts)
        {
            if (duration is not > 0 || capacity < 0)
                throw new ArgumentOutOfRangeException(
                    nameof(shifts),
                    Invariant(
                        $"The shift ({duration}, {capacity}) needs a positive duration and a capacity of 0 or more."
                    )
                );
        }

        return new(shifts.ToArray());
    }
}

/// <summary>What happens to the work in progress when the capacity falls below it.</summary>
public enum ShiftEnd
{
    /// <summary>Holders finish, and nothing is granted until there is room.</summary>
    Finish,

    /// <summary>The surplus is pre-empted: the least urgent first, and among equals the latest.</summary>
    Interrupt,
}

using Devs.Library;

// Stations and resources share this type. It has the namespace in which the process language is documented.
namespace Devs.Processes;

/// <summary>How the capacity of a resource or a station changes over time.</summary>
[State]
public sealed partial class Schedule
{
    readonly (double Duration, int Capacity)[] shifts;

    Schedule((double Duration, int Capacity)[] shifts, WeeklyPattern? pattern = null)
    {
        this.shifts = shifts;
        Pattern = pattern;
        MaxCapacity = pattern is null ? shifts.Max(shift => shift.Capacity) : (int)pattern.Profiles.Max;
    }

    /// <summary>
    /// The shifts, in their order. Those of a weekly schedule are an ordinary week's, in hours from Monday 00:00.
    /// </summary>
    public IReadOnlyList<(double Duration, int Capacity)> Shifts => shifts;

    /// <summary>The pattern of a <see cref="Weekly"/> schedule, or else null.</summary>
    [Setting(Optional = true)]
    public WeeklyPattern? Pattern { get; }

    /// <summary>The least capacity of any shift.</summary>
    public int MinCapacity
    {
        get
        {
            // It is not stored, since older checkpoints lack it.
            var least = (int)(Pattern?.Profiles.Min ?? MaxCapacity);
            foreach (var (_, capacity) in shifts)
                least = Math.Min(least, capacity);
            return least;
        }
    }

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

    /// <summary>A schedule that follows the weekday and the hour. The run needs a calendar with a start.</summary>
    /// <param name="capacity">The capacity, in whole numbers.</param>
    public static Schedule Weekly(WeeklyPattern capacity)
    {
        ArgumentNullException.ThrowIfNull(capacity);
        foreach (var period in capacity.Periods)
        {
            if (!double.IsInteger(period.Amount))
                throw new ArgumentException(
                    Invariant($"A capacity is a whole number, but on {period} it is {period.Amount}."),
                    nameof(capacity)
                );
        }
        if (capacity.Profiles.Max > int.MaxValue)
            throw new ArgumentException(Invariant($"A capacity is at most {int.MaxValue:N0}."), nameof(capacity));

        return new(OrdinaryWeek(capacity), capacity);
    }

    static (double, int)[] OrdinaryWeek(WeeklyPattern pattern)
    {
        const int HoursInWeek = 7 * 24;
        List<(double Start, int Capacity)> changes = [];
        for (var day = 0; day < 7; day++)
        {
            foreach (var (from, amount) in pattern.Profiles.OfUsual(day))
            {
                if (changes.Count == 0 || changes[^1].Capacity != amount)
                    changes.Add(((24 * day) + from.TotalHours, (int)amount));
            }
        }

        var ends = changes.Skip(1).Select(change => change.Start).Append(HoursInWeek);
        return [.. changes.Zip(ends, (change, end) => (end - change.Start, change.Capacity))];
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

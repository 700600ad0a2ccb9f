using Devs.Library;

// Stations and resources share this type. It has the namespace in which the process language is documented.
namespace Devs.Processes;

/// <summary>How each unit of a resource, or each server of a station, breaks down.</summary>
/// <param name="up">The time from the start, or from the end of a repair, until it fails.</param>
/// <param name="repair">How long a repair takes.</param>
/// <param name="clock">Which time counts towards a failure.</param>
[State]
public sealed partial class Failures(Distribution up, Distribution repair, FailureClock clock = FailureClock.BusyTime)
{
    /// <summary>The time from the start, or from the end of a repair, until it fails.</summary>
    public Distribution Up { get; } =
        up.IsZero ? throw new ArgumentOutOfRangeException(nameof(up), "A unit must stay up for some time.") : up;

    /// <summary>How long a repair takes.</summary>
    public Distribution Repair { get; } = repair;

    /// <summary>Which time counts towards a failure.</summary>
    public FailureClock Clock { get; } = clock;
}

/// <summary>Which time counts towards a failure.</summary>
public enum FailureClock
{
    /// <summary>Only the time for which a resource's unit is held, or a station's server works.</summary>
    BusyTime,

    /// <summary>All time, so the unit also fails while it is idle or off shift.</summary>
    AllTime,
}

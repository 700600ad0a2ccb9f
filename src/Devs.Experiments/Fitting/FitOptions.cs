using Devs.Library;

namespace Devs.Experiments;

/// <summary>How <see cref="DistributionFit.FromFile"/> reads a column.</summary>
public sealed record FitOptions
{
    /// <summary>What the file leaves open, such as the sheet or the order of day and month.</summary>
    public SpreadsheetOptions Spreadsheet { get; init; } = new();

    /// <summary>
    /// The unit of the result, such as <see cref="RunCalendar.Seconds"/>. By default, plain numbers stay as they are,
    /// and timestamps and durations such as 0:05:30 give minutes.
    /// </summary>
    public RunCalendar? Unit { get; init; }

    /// <summary>The time zone of the timestamps, so that a gap across a change of the clocks has its true length.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Whether the values are the times of events, whose gaps are to be fitted. Timestamps always are.</summary>
    public bool Gaps { get; init; }

    /// <summary>Whether to leave out the gaps from one date to the next, as for a shop that closes at night.</summary>
    public bool WithinDays { get; init; }
}

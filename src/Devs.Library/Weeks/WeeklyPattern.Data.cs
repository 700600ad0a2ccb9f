using Devs.Inspection;
using Devs.Library.Weeks;

namespace Devs.Library;

// Patterns that come from files and from observed arrivals.
public sealed partial class WeeklyPattern : IReadsFiles
{
    IReadOnlyList<string> IReadsFiles.Files => Files ?? [];

    /// <summary>Reads a CSV file or a workbook that has a row for each period.</summary>
    /// <param name="path">
    /// The file. It has the columns <c>from</c> and <c>to</c>, or <c>hour</c>. A column <c>day</c> may hold days such
    /// as <c>Mon-Fri</c> or <c>holiday</c>, or a date. Without it, each row is for every day.
    /// </param>
    /// <param name="column">The column of the amounts.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <exception cref="InvalidDataException">A row is wrong. The message names its cell.</exception>
    public static WeeklyPattern FromFile(string path, string column, SpreadsheetOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(column);
        return new(PatternFile.ReadList(path, column, options ?? new()), [], [Path.GetFullPath(path)]);
    }

    /// <summary>Reads a CSV file or a workbook that has a column <c>hour</c>, and one for each kind of day.</summary>
    /// <exception cref="InvalidDataException">A row is wrong. The message names its cell.</exception>
    public static WeeklyPattern FromGrid(string path, SpreadsheetOptions? options = null) =>
        new(PatternFile.ReadGrid(path, options ?? new()), [], [Path.GetFullPath(path)]);

    /// <summary>The mean arrivals in each hour of each weekday, and of the holidays, in a history.</summary>
    /// <param name="times">When each arrival came, as a time of the calendar.</param>
    /// <param name="until">When the history ends. It begins at time 0, and covers every hour of the week.</param>
    /// <param name="calendar">The calendar of the history, which has a start.</param>
    /// <param name="holidays">Dates that are counted apart. They become the pattern's holidays.</param>
    /// <exception cref="ArgumentException">An arrival is outside the history, or it lacks an hour of the week.</exception>
    public static WeeklyPattern FromArrivals(
        IEnumerable<double> times,
        double until,
        RunCalendar calendar,
        IEnumerable<DateOnly>? holidays = null
    )
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(calendar);
        int[] days = [.. (holidays ?? []).Select(date => date.DayNumber).Distinct().Order()];
        return new(HourlyRates.Of(times, Require.Positive(until), calendar, days), days, []);
    }
}

namespace Devs.Processes;

/// <summary>
/// Waits by <see cref="TimeSpan"/> and by date, for a run that has a calendar. Inside a model, write
/// <c>await this.Hold(span)</c>.
/// </summary>
public static class CalendarWaits
{
    /// <summary>Waits for so much elapsed time, whatever the clocks do meanwhile.</summary>
    public static SimTask Hold(
        this ProcessModel model,
        TimeSpan duration,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => Require.NotNull(model).Hold(model.ToUnits(duration), file, line);

    /// <summary>
    /// Waits until the local clock first reaches a date, which must not have passed. One of
    /// <see cref="DateTimeKind.Utc"/> is in UTC.
    /// </summary>
    public static SimTask HoldUntil(
        this ProcessModel model,
        DateTime date,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
    {
        var calendar = Require.NotNull(model).DatedCalendar();

        // FirstTimeAt would take a date before the start for the start, and hide the mistake.
        var isExact = date.Kind == DateTimeKind.Utc || date < calendar.Start!.Value.DateTime;
        return model.HoldUntil(isExact ? calendar.TimeOf(date) : calendar.FirstTimeAt(date), file, line);
    }
}

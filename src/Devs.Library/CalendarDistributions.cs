namespace Devs.Library;

/// <summary>Distributions of durations that are given as <see cref="TimeSpan"/>s, and drawn in a calendar's unit.</summary>
public static class CalendarDistributions
{
    /// <inheritdoc cref="Distribution.Constant"/>
    public static Distribution Constant(this RunCalendar calendar, TimeSpan value) =>
        Distribution.Constant(Units(calendar, value));

    /// <inheritdoc cref="Distribution.Uniform"/>
    public static Distribution Uniform(this RunCalendar calendar, TimeSpan a, TimeSpan b) =>
        Distribution.Uniform(Units(calendar, a), Units(calendar, b));

    /// <inheritdoc cref="Distribution.Exponential"/>
    public static Distribution Exponential(this RunCalendar calendar, TimeSpan mean) =>
        Distribution.Exponential(Units(calendar, mean));

    /// <inheritdoc cref="Distribution.Triangular"/>
    public static Distribution Triangular(this RunCalendar calendar, TimeSpan min, TimeSpan mode, TimeSpan max) =>
        Distribution.Triangular(Units(calendar, min), Units(calendar, mode), Units(calendar, max));

    static double Units(RunCalendar calendar, TimeSpan duration) => Require.NotNull(calendar).ToUnits(duration);
}

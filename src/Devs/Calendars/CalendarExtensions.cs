namespace Devs;

/// <summary>Dates and <see cref="TimeSpan"/>s for a run that has a <see cref="SimulatorOptions.Calendar"/>.</summary>
/// <remarks>Inside a model, write <c>this.ToUnits(span)</c>. As extensions, they hide none of its members.</remarks>
public static class CalendarExtensions
{
    /// <summary>The calendar of the model's run, or null if it has none or the model has not joined it yet.</summary>
    public static RunCalendar? GetCalendar(this DevsModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.Context.Calendar;
    }

    /// <summary>A duration in the unit of the model's run.</summary>
    /// <exception cref="InvalidOperationException">The model is in no run that has a calendar.</exception>
    public static double ToUnits(this DevsModel model, TimeSpan duration) => CalendarOf(model).ToUnits(duration);

    /// <summary>The time of the model's run at which the clocks show a date.</summary>
    /// <inheritdoc cref="RunCalendar.TimeOf(DateTime)" path="/exception"/>
    public static double ToTime(this DevsModel model, DateTime date) => CalendarOf(model).TimeOf(date);

    /// <summary>The present date in the model's run.</summary>
    /// <exception cref="InvalidOperationException">The model is in no run that has a start date.</exception>
    public static DateTimeOffset GetDate(this DevsModel model) => CalendarOf(model).DateOf(model.Now);

    /// <summary>Runs for so much more of the model's time.</summary>
    /// <exception cref="InvalidOperationException">The run has no calendar.</exception>
    public static void RunFor(this Simulator simulator, TimeSpan duration)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(duration, TimeSpan.Zero);
        var units = CalendarOf(simulator).ToUnits(duration);

        // A sum of ticks is exact, so that ten runs of a tenth end where one run of the whole does.
        var context = simulator.State.Context;
        var end = Math.Min(context.Now + context.Scale.Nearest(units), Ticks.Beyond);
        simulator.RunUntil(context.Scale.ToTime(end));
    }

    /// <summary>Runs up to and including the time at which the clocks show a date.</summary>
    /// <inheritdoc cref="RunCalendar.TimeOf(DateTime)" path="/exception"/>
    public static void RunUntil(this Simulator simulator, DateTime date)
    {
        var time = CalendarOf(simulator).TimeOf(date);
        simulator.RunUntil(time);
    }

    static RunCalendar CalendarOf(Simulator simulator)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        return simulator.Calendar ?? throw NoCalendar();
    }

    static RunCalendar CalendarOf(DevsModel model)
    {
        if (model.GetCalendar() is { } calendar)
            return calendar;
        if (model.Context != SimulationContext.NotStarted)
            throw NoCalendar();
        throw new InvalidOperationException(
            "A model has no calendar until it joins a run. In a constructor, use a RunCalendar's own methods."
        );
    }

    static InvalidOperationException NoCalendar() =>
        new("The run has no calendar. Set SimulatorOptions.Calendar, for example to RunCalendar.Minutes.");
}

using Devs.Inspection;

namespace Devs.Tracing;

/// <summary>Lets a run's summary and its report word times and figures alike.</summary>
internal sealed class ReadableText(RunCalendar? calendar)
{
    /// <summary>Such as <c>time 2799.796</c>, <c>2799.796 min</c> or <c>Tue 2027-03-23 22:39:48</c>.</summary>
    public string Moment(double time) => calendar is null ? $"time {Time(time)}" : Time(time);

    /// <summary>The same without the word. A bare number has no commas, so that it can be given as an option.</summary>
    public string Time(double time) =>
        calendar?.Format(time) ?? (time < 1000 ? Rounded.Ungrouped(time, digits: 7) : Invariant($"{time:0.###}"));

    public string Figure(ResultFigure figure) =>
        figure.Kind switch
        {
            _ when !double.IsFinite(figure.Value) => Rounded.Of(figure.Value),
            FigureKind.Share => Invariant($"{100 * figure.Value:0.0}%"),
            FigureKind.Duration when calendar is not null => calendar.FormatDuration(figure.Value),
            _ => Rounded.Of(figure.Value),
        };
}

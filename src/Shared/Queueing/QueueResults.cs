using Devs.Inspection;
using Devs.Library;

namespace Devs.Queueing;

/// <summary>Lets stations and resources name their results alike.</summary>
/// <param name="Wait">The waits.</param>
/// <param name="Queue">How many wait.</param>
/// <param name="Busy">How many servers are busy.</param>
/// <param name="Utilization">The owner's utilization.</param>
internal sealed record QueueResults(Tally Wait, Level Queue, Level Busy, double Utilization)
{
    /// <summary>The number of servers, if it has never changed.</summary>
    public int? Servers { get; init; }

    public Tally? TimeInSystem { get; init; }

    /// <summary>A figure that is worth showing only if it is not 0.</summary>
    public static ResultFigure[] IfAny(string name, double value, FigureKind kind = FigureKind.Number) =>
        value == 0 ? [] : [new(name, value, kind)];

    /// <param name="kind">What the owner is.</param>
    /// <param name="busyName">What to call the chart of the busy servers.</param>
    /// <param name="others">The figures that only this kind of owner has.</param>
    public ResultSet With(string kind, string busyName, ResultFigure[] others) =>
        new(
            kind,
            [
                new("Utilization", Utilization, FigureKind.Share),
                new("Mean wait", Wait.Mean, FigureKind.Duration),
                new("Longest wait", Wait.Max, FigureKind.Duration),
                new("Mean queue", Queue.Mean),
                new("Longest queue", Queue.Max),
                .. FiguresOf(Wait, "wait", "Median", "90th percentile"),
                .. FiguresOf(TimeInSystem, "time in system", "Mean", "Median", "90th percentile"),
                .. others,
                .. IfAny("Still waiting", Queue.Value),
            ]
        )
        {
            Since = ResultsOf(Busy).Since,
            Gauges =
            [
                new("Queue", () => Queue.Value),
                new("Wait", () => Wait.Mean, FigureKind.Duration) { Count = () => Wait.Count },
                new(busyName, () => Busy.Value) { Servers = Servers },
            ],
            Histograms = [.. HistogramsOf(Wait, "Wait"), .. HistogramsOf(TimeInSystem, "Time in system")],
        };

    static ResultSet ResultsOf(IHasResults statistic) => statistic.ReadResults();

    static IEnumerable<ResultHistogram> HistogramsOf(Tally? durations, string name) =>
        durations is null
            ? []
            : ResultsOf(durations)
                .Histograms.Select(histogram => histogram with { Name = name, Kind = FigureKind.Duration });

    /// <summary>Those of a tally's figures that have one of these names, such as <c>Median wait</c>.</summary>
    static IEnumerable<ResultFigure> FiguresOf(Tally? durations, string noun, params string[] names) =>
        from figure in durations is null ? [] : ResultsOf(durations).Figures
        where names.Contains(figure.Name)
        select new ResultFigure($"{figure.Name} {noun}", figure.Value, FigureKind.Duration);
}

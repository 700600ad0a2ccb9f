using Devs.Inspection;
using static Devs.Queueing.QueueResults;

namespace Devs.Library;

// What reports and summaries show.
public sealed partial class Station<T> : IHasResults
{
    // A blocked item keeps its server through a breakdown, and is then in Busy but not in Utilization.
    bool IsUtilizationBusyShare => pool is null || (pool.Schedule is null && credits is null);

    ResultSet IHasResults.ReadResults() =>
        new QueueResults(Wait, QueueLength, Busy, Utilization)
        {
            Servers = IsUtilizationBusyShare ? Servers : null,
            TimeInSystem = TimeInSystem,
        }.With(
            "station",
            "Busy servers",
            [
                new(pool?.Schedule is null ? "Servers" : "Most servers", Servers),
                new("Arrived", Arrivals),
                new("Served", TimeInSystem.Count),
                .. IfAny("Rejected", Rejections),
                .. IfAny("Gave up", Reneges),
                .. IfAny("Blocked", BlockedShare, FigureKind.Share),
                .. IfAny("Down", DownShare, FigureKind.Share),
                .. IfAny("Off shift", OffShiftShare, FigureKind.Share),
            ]
        );
}

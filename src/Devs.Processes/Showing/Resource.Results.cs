using Devs.Inspection;
using static Devs.Queueing.QueueResults;

namespace Devs.Processes;

// What reports and summaries show.
public sealed partial class Resource : IHasResults
{
    bool HasFixedCapacity => !changes && schedule is null;

    ResultSet IHasResults.ReadResults() =>
        new QueueResults(Wait, QueueLength, Busy, Utilization) { Servers = HasFixedCapacity ? capacity : null }.With(
            "resource",
            "Units in use",
            [
                new("Mean units in use", Busy.Mean),
                schedule is null ? new("Units", capacity) : new("Most units", MostUnits),
                new("Granted", Wait.Count),
                .. IfAny("Gave up", Reneges),
                .. IfAny("Down", DownShare, FigureKind.Share),
                .. IfAny("Off shift", HasFixedCapacity ? 0 : OffShiftShare, FigureKind.Share),
            ]
        );
}

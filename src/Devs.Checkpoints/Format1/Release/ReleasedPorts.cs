using System.Reflection;
using Devs.Checkpoints.Format1.Reading;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Release;

/// <summary>
/// The ports that models had in the first release. A file gives ports by position, so later ones do not count.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class ReleasedPorts
{
    static readonly Dictionary<string, string[]> OfStockClass = new()
    {
        ["Devs.Library.Acceptor`1"] = ["In", "Stop"],
        ["Devs.Library.Batcher`2"] = ["In", "Out"],
        ["Devs.Library.Delay`1"] = ["In", "Out"],
        ["Devs.Library.Formula"] = ["In", "Out"],
        ["Devs.Library.Gain"] = ["In", "Out"],
        ["Devs.Library.Generator`1"] = [],
        ["Devs.Library.Integrator"] = ["In", "Out", "Reset"],
        ["Devs.Library.KeyRouter`1"] = [],
        ["Devs.Library.Quantizer"] = ["In", "Out"],
        ["Devs.Library.RandomRouter`1"] = [],
        ["Devs.Library.RateSource`1"] = ["Out", "Stop"],
        ["Devs.Library.Recognizer`1"] = ["In", "Out"],
        ["Devs.Library.Replay`1"] = ["Out"],
        ["Devs.Library.RoundRobinRouter`1"] = [],
        ["Devs.Library.Router`1"] = ["In", "Out"],
        ["Devs.Library.Sampler"] = ["In", "Out", "Trigger"],
        ["Devs.Library.Setpoint"] = ["Out", "Set"],
        ["Devs.Library.ShortestQueueRouter`1"] = ["Freed"],
        ["Devs.Library.Source`1"] = ["Out", "Stop"],
        ["Devs.Library.Splitter`2"] = ["In", "Out"],
        ["Devs.Library.Station`1"] = ["Credit", "Freed", "In", "Out", "Rejected", "Reneged"],
        ["Devs.Library.Sum"] = ["In", "Out"],
        ["Devs.Library.Threshold"] = ["Chatters", "Falls", "In", "Rises"],
        ["Devs.Library.Transducer`1"] = ["Arrived", "Lost", "Out", "Solved"],
        ["Devs.CdPlusPlus.Atomics.Cpu"] = ["In", "Out"],
        ["Devs.CdPlusPlus.Atomics.Generator"] = ["Out", "Stop"],
        ["Devs.CdPlusPlus.Atomics.Queue"] = ["Done", "In", "Out"],
        ["Devs.CdPlusPlus.Atomics.Relay"] = ["In", "Out"],
        ["Devs.CdPlusPlus.Atomics.Transducer"] = ["Arrived", "CpuUsage", "Solved", "Throughput"],
    };

    /// <summary>
    /// The ports and port arrays that attributes declare, in the order in which a file gives their sizes.
    /// </summary>
    public static IEnumerable<string> DeclaredBy(Type model) =>
        StoredLayout.AndBases(model).SelectMany(level => StockPortsOf(level) ?? OwnPortsOf(level));

    public static NamedPort[] Of(DevsModel model)
    {
        var later = StoredLayout
            .AndBases(model.GetType())
            .Where(level => StockPortsOf(level) is not null)
            .SelectMany(level => OwnPortsOf(level).Except(StockPortsOf(level)!))
            .ToHashSet();
        return [.. model.Inspect().Ports.Where(port => !later.Contains(port.Name.Split('[')[0]))];
    }

    static string[]? StockPortsOf(Type level) => OfStockClass.GetValueOrDefault(ReleasedTypes.DefinitionNameOf(level));

    static IEnumerable<string> OwnPortsOf(Type level) =>
        level
            .GetProperties(Instructions.Declared)
            .Where(property =>
                property.IsDefined(typeof(InPortAttribute)) || property.IsDefined(typeof(OutPortAttribute))
            )
            .Select(property => property.Name)
            .Order(StringComparer.Ordinal);
}

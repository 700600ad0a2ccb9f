using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Devs.Inspection;
using Devs.Library;
using Devs.Persistence;
using Devs.Reflection;

namespace Devs.Experiments.Running;

/// <summary>Looks at the models of the first runs of each point. It may be used from several threads.</summary>
internal sealed class RunChecks
{
    // Two runs are enough to show what all have in common, and searching a large model takes time.
    const int RunsChecked = 2;

    readonly ConcurrentDictionary<int, int> runsByPoint = [];
    readonly ConditionalWeakTable<IStatistic, object?> statistics = [];
    readonly ConcurrentDictionary<string, bool> files = [];

    /// <summary>The files that the models say that they read.</summary>
    public IEnumerable<string> Files => files.Keys;

    public void Check(int point, DevsModel root)
    {
        if (runsByPoint.AddOrUpdate(point, 1, (_, runs) => runs + 1) > RunsChecked)
            return;

        var models = root.Inspect().AndDescendants().ToList();
        foreach (var file in models.OfType<IReadsFiles>().SelectMany(reader => reader.Files))
            files.TryAdd(file, true);
        foreach (var statistic in StatisticsOf(models))
        {
            if (!statistics.TryAdd(statistic, null))
                WarnOfSharing(root, statistic);
        }
    }

    static List<IStatistic> StatisticsOf(List<DevsModel> models)
    {
        try
        {
            var search = new StateSearch(ReflectionCodecs.Create());
            models.ForEach(model => search.Codecs.Visit(model, search));
            return search.Find<IStatistic>();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Another run may be adding to a log that all have. A check must not fail a run that has succeeded.
            return [];
        }
    }

    static void WarnOfSharing(DevsModel root, IStatistic statistic) =>
        root.Warn(
            nameof(RunChecks),
            $"it holds a {TypeNames.Of(statistic.GetType())} that other runs have too, so their figures are mixed; "
                + "create it in the function that creates the model"
        );
}

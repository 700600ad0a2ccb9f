using Devs.Reports.Structure;

namespace Devs.Reports.Tables;

/// <summary>Reads a trace to its end, for the tables of one model.</summary>
internal static class TraceTables
{
    /// <returns>Warnings.</returns>
    public static IReadOnlyList<string> Write(TraceReader trace, string? path, OpenTable open)
    {
        var tree = new ModelTree(trace.Header.Root);
        var model = tree.Find(path);
        var events = model is null ? null : Begin(model, open);
        var (isReused, isChanged, isLimited) = (false, false, false);
        EndRecord? end = null;
        foreach (var record in trace.ReadAll())
        {
            end = record as EndRecord;
            isLimited |= record is LimitRecord;
            events?.Add(record);
            isChanged |=
                model is not null && !isChanged && ModelTree.LevelOf(record)?.AndAncestors().Contains(model) == true;
            if (
                path is null
                || record is not AddRecord added
                || added.Model.AndDescendants().FirstOrDefault(next => ModelFinder.Names(path, next)) is not { } named
            )
                continue;
            if (model is null)
                events = Begin(model = named, open);
            else
                isReused = true;
        }

        if (model is null)
            throw tree.Unknown(path!);
        var filter = trace.Header.Filter;
        string?[] warnings =
        [
            trace.Warning,
            .. WarningLines.Of(end?.Warnings ?? []),
            isReused ? $"Several models had the path {model.Path} in turn. The tables are those of the first." : null,
            isChanged ? $"The structure of {model.Path} changes during the run. The tables show it as it began." : null,
            events is not null && (isLimited || filter.From > 0 || double.IsFinite(filter.Until))
                ? "The trace covers only part of the run's time, and so do the tables."
                : null,
        ];
        return [.. warnings.OfType<string>()];
    }

    static AtomicTables? Begin(TraceModel model, OpenTable open)
    {
        if (!model.Class.IsCoupled)
            return model.IsTraced
                ? new(model, open)
                : throw new ReportOptionException(
                    $"The trace was limited to other models, and has no events of {model.Path}."
                );
        CoupledTables.Write(model.AndDescendants(), open);
        return null;
    }
}

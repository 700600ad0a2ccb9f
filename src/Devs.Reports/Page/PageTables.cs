using Devs.Reports.Drawing;
using Devs.Reports.Summarising;
using Devs.Reports.Tables;

namespace Devs.Reports.Page;

/// <summary>The first rows of the tables that <c>devs tables</c> writes, for the page's first models.</summary>
internal sealed class PageTables(RunSummary run)
{
    readonly ILookup<TraceModel, TraceRecord> events = run
        .Events.Kept.SelectMany(record =>
            Concerned(record)
                .Where(model => run.Of(model) is { } listed && run.IsDetailed(listed))
                .Select(model => (model, record))
        )
        .ToLookup(pair => pair.model, pair => pair.record);

    long characters;

    /// <returns>Null if there is no more room.</returns>
    public Members? Of(ModelSummary model)
    {
        if (!run.IsDetailed(model) || characters > run.Limits.Characters / 2)
            return null;

        var limit = run.Limits.TableRows;
        List<(string Name, string[] Columns, List<string[]> Rows)> tables = [];
        bool isCut;
        if (model.Model.Class.IsCoupled)
        {
            isCut = model.Model.AndDescendants().Skip(limit).Any();
            CoupledTables.Write(model.Model.AndDescendants().Take(limit), Open, limit + 1);
        }
        else
        {
            isCut = events[model.Model].OfType<TransitionRecord>().Count() < model.Transitions;
            var atomic = new AtomicTables(model.Model, Open, model.EarlierTransitions);
            foreach (var record in events[model.Model].TakeWhile(_ => tables[0].Rows.Count <= limit))
                atomic.Add(record);
        }

        return new()
        {
            ["list"] = tables.Select(table => new Members
            {
                ["name"] = table.Name,
                ["columns"] = table.Columns,
                ["rows"] = table.Rows.Take(limit),
            }),
            ["isCut"] = isCut || tables.Exists(table => table.Rows.Count > limit),
        };

        Action<string[]> Open(string name, string[] columns)
        {
            List<string[]> rows = [];
            tables.Add((name, columns, rows));
            return cells =>
            {
                if (rows.Count > limit)
                    return;
                rows.Add(Array.ConvertAll(cells, cell => Lettering.Shorten(cell, EventList.MaxValueLength)));
                characters += rows[^1].Sum(cell => cell.Length + 3);
            };
        }
    }

    static IEnumerable<TraceModel> Concerned(TraceRecord record) =>
        record switch
        {
            TransitionRecord transition => [transition.Model],
            MessageRecord message => message.Route.Select(visit => visit.Port.Model).Distinct(),
            ProcessRecord step => [step.Model],
            _ => [],
        };
}

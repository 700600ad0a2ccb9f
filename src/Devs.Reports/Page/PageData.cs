using Devs.Reports.Diagrams;
using Devs.Reports.Summarising;
using static Devs.Reports.Drawing.Lettering;
using static Devs.Reports.Page.PageJson;

namespace Devs.Reports.Page;

/// <summary>A run's summary in the form that run.js unpacks.</summary>
internal sealed class PageData(RunSummary run)
{
    const int MaxIgnoredRows = 5_000;
    const int MaxResourceRows = 5_000;

    readonly PageDiagrams diagrams = new(run);
    readonly ReadableText text = new(run.Header.Calendar);
    long stateCharacters;

    IEnumerable<ProcessRecord> Standing => run.Processes.Values.SelectMany(processes => processes.Standing);

    public Members Build()
    {
        var classes = run
            .Models.Select(model => model.Model.Class)
            .Distinct()
            .Index()
            .ToDictionary(type => type.Item, type => type.Index);
        var tables = new PageTables(run);
        var events = new PageEvents(run, diagrams);
        var results = new PageResults(run, text);
        var series = run.Timelines.Series.Where(_ => run.Events.CutAt is not null).ToLookup(entry => entry.Key.Model);

        // The root's diagram and the classes' come first, in case there is no room for all.
        DiagramOf(run.Tree.Root);
        var described = classes.Keys.Select(Describe).ToList();
        var phaseGraphs = run.Models.TakeWhile(run.IsDetailed).Select(PhaseGraphOf).ToList();
        var models = run.Models.ConvertAll(model => Describe(model, classes[model.Model.Class]));
        var details = run
            .Models.TakeWhile(run.IsDetailed)
            .Select(model => new Members
            {
                ["tables"] = tables.Of(model),
                ["summary"] = Summary(series[model]),
                ["phaseGraph"] = phaseGraphs[model.Number],
            });
        return new()
        {
            ["path"] = run.Tree.Root.Path,
            ["start"] = run.Start,
            ["end"] = run.End,
            ["isPart"] =
                run.Start > run.Header.Time
                || run.End < Math.Min(run.Ending?.Time ?? 0, run.LimitedAt ?? double.PositiveInfinity),
            ["cutAt"] = run.Events.CutAt,
            ["calendar"] = PageCalendar.Of(run.Header.Calendar),
            ["seed"] = Invariant($"{run.Header.Seed}"),
            ["results"] = results.Build(),
            ["whyNoResults"] = results.WhyNone,
            ["facts"] = Row(
                Row("Semantics", $"{run.Header.Semantics} DEVS"),
                Row("Seed", Invariant($"{run.Header.Seed}"))
            ),
            ["totals"] = new Members
            {
                ["models"] = run.ModelCount,
                ["transitions"] = run.TransitionCount,
                ["messages"] = run.MessageCount,
                ["ignored"] = run.IgnoredCount,
            },
            ["alerts"] = Alerts(),
            ["notes"] = Notes().ToList(),
            ["classes"] = described,
            ["models"] = models,
            ["details"] = details,
            ["lives"] = run
                .Models.Where(model => (model.AddedAt ?? model.RemovedAt) is not null)
                .Select(model => Row(model.Number, model.AddedAt, model.RemovedAt)),
            ["drawings"] = diagrams.Drawings,
            ["standing"] = Standing.Take(run.Limits.Events).Select(events.Details),
            ["later"] = PageStates.Rows(run),
            ["events"] = events.Rows(),
            ["ignored"] = run
                .Ignored.OrderByDescending(entry => entry.Value)
                .Take(MaxIgnoredRows)
                .Select(entry => Row(entry.Key.Model.Number, entry.Key.Port, entry.Key.Phase, entry.Value)),
            ["resources"] = run
                .Processes.SelectMany(entry => entry.Value.Resources.Select(load => MeansOf(entry.Key, load)))
                .Take(MaxResourceRows),
            ["grids"] = run.Films.Select(film => PageGrid.Of(film.Key.Number, film.Key.Model.Cells!, film.Value)),
            ["palette"] = run.Options.Palette.Select(range => PageGrid.Colour(range.From, range.To, range.Color)),
        };
    }

    object?[] MeansOf(ModelSummary model, ResourceLoad load)
    {
        var duration = (model.RemovedAt ?? run.End) - Math.Max(run.Start, model.AddedAt ?? run.Start);
        return Row(model.Number, load.Name, Mean(load.HeldTime), Mean(load.WaitingTime), load.LongestQueue);

        double Mean(double integral) => duration > 0 ? integral / duration : 0;
    }

    int? DiagramOf(TraceModel model) => model.Class.IsCoupled ? diagrams.Add(diagrams.LevelOf(model).Graph) : null;

    int? PhaseGraphOf(ModelSummary model) =>
        model.Model.Class.Phases.Count < 2 ? null : diagrams.Add(PhaseGraph.Of(model.Model.Class, model.Steps));

    Members Describe(TraceClass type) =>
        new()
        {
            ["name"] = type.Name,
            ["isCoupled"] = type.IsCoupled,
            ["hasProcesses"] = type.HasProcesses,
            ["ports"] = type.Ports.Select(port => port.Name),
            ["portTypes"] = type.Ports.Select(port => port.Type),
            ["phases"] = type.Phases.Select(phase => new Members
            {
                ["name"] = phase.Name,
                ["isPassive"] = phase.Duration == DurationKind.Passive,
            }),
            ["fields"] = type.Fields.Select(field => new Members
            {
                ["name"] = field.Name,
                ["type"] = field.Type,
                ["isParameter"] = field.IsParameter,
            }),
            ["phaseGraph"] =
                type.Phases.Count < 2
                    ? null
                    : diagrams.Add(PhaseGraph.Of(type, run.Steps.GetValueOrDefault(type) ?? [])),
            ["hasHandlers"] = type.Handlers.Count != 0,
            ["genusGraph"] = type.Handlers.Count == 0 ? null : diagrams.Add(GenusGraph.Of(type)),
            ["modularTree"] = type.IsCoupled ? null : ModularTree.Of(type).Select(Describe),
        };

    static object?[] Describe(Outline line) => [line.Label, line.Detail, line.Items.Select(Describe)];

    object?[] Describe(ModelSummary model, int type)
    {
        object?[] row = [model.Model.Name, run.Of(model.Model.Parent)?.Number, type, DiagramOf(model.Model)];
        if (model.First is not { } first)
            return row;
        stateCharacters += first.Fields.Sum(EventList.Size);
        var fields = stateCharacters <= run.Limits.Characters ? first.Fields.Select(PageValue.Of) : [];
        return
        [
            .. row,
            Array.ConvertAll(model.TimeInPhase, time => (float)time),
            model.NumberOf(first.Phase),
            model.FirstSince + first.Sigma,
            .. fields,
        ];
    }

    Members? Summary(IEnumerable<KeyValuePair<(ModelSummary Model, string Key), Buckets>> series)
    {
        var spans = new Members();
        foreach (var ((_, key), buckets) in series)
            spans[key] = Array.ConvertAll(buckets.UpTo(run.End), value => (float)value);
        return spans.Count == 0 ? null : new() { ["width"] = series.First().Value.Width, ["series"] = spans };
    }

    /// <summary>What bears on every view of the run.</summary>
    IEnumerable<string> Alerts()
    {
        if (run.Fault is { } fault)
        {
            var when = run.Header.Calendar is null ? "" : $" at {text.Moment(fault.Time)}";
            yield return $"The run failed{when}. {Shorten(fault.Message, 2000)}";
        }

        foreach (var warning in run.Warnings)
            yield return $"Warning: {Shorten(warning, 2000)}";
        if (run.Ending?.Results is { LeftOut: > 0 } results)
            yield return $"Summarised: the results are those of the first {Count(results.Items.Count)} stations, resources and statistics. The run has {Count(results.LeftOut)} more.";
    }

    /// <summary>What bears on the replay, and not on the results.</summary>
    IEnumerable<string> Notes()
    {
        var (limits, filter) = (run.Limits, run.Header.Filter);
        if (filter.Models.Count != 0)
            yield return $"The trace was limited to {string.Join(", ", filter.Models)}.";
        if (filter.From > run.Header.Time)
            yield return $"The trace leaves out what happened before {text.Moment(filter.From)}. A model with no later event is shown in its first state.";
        if (run.LimitedAt is { } limitedAt)
            yield return $"The trace holds the first {Count(filter.MaxTransitions)} transitions, up to {text.Moment(limitedAt)}."
                + (run.Ending?.Results.Items.Count > 0 ? " The results cover the whole run." : "");
        if (run.IsRestructured)
            yield return "The structure changes during the run. Diagrams show every component and coupling that ever existed, and fade the absent components.";
        if (run.Events.CutAt is { } cut)
        {
            yield return $"Summarised: the event table and the replay hold the first {Count(run.Events.Kept.Count)} of {Count(run.Events.Total)} events, "
                + $"up to {text.Moment(cut)}. The totals go on to {text.Moment(run.End)}, and so do "
                + (
                    run.Models.Count > limits.DetailedModels || run.Timelines.IsFull
                        ? "the first models' timelines"
                        : "the timelines"
                )
                + ", at a lower resolution. To see another part in full, limit the trace or the report to some models or times.";
        }

        if (run.ModelCount > run.Models.Count)
            yield return $"Summarised: the page lists the first {Count(run.Models.Count)} of {Count(run.ModelCount)} models. The others count in the totals alone.";
        if (stateCharacters > limits.Characters)
            yield return "Summarised: for the later models, a field is shown only if it changes.";
        if (Standing.Skip(limits.Events).Any())
            yield return $"Summarised: of the processes, waits and claims that had begun before the report does, the first {Count(limits.Events)} are shown and counted.";
        if (diagrams.IsFull)
            yield return "Summarised: the page has no room for some diagrams. devs diagram draws any of them.";
        if (run.Ignored.Count > MaxIgnoredRows)
            yield return $"Summarised: of the {Count(run.Ignored.Count)} places where messages were ignored, the {Count(MaxIgnoredRows)} busiest are listed.";
        if (run.Models.Count(model => model.Model.Cells is not null) > run.Films.Count)
            yield return $"Summarised: only the first {Count(run.Films.Count)} cell spaces and populations are animated.";
    }
}

using Devs.Reports.Diagrams;
using Devs.Reports.Structure;

namespace Devs.Reports.Summarising;

/// <summary>All that a report says about a run, gathered in one pass over its trace.</summary>
internal sealed class RunSummary
{
    readonly Dictionary<TraceModel, ModelSummary> byModel = [];

    // Models beyond the limit that belong to the report. Their events count in the totals alone.
    readonly HashSet<TraceModel> unlisted = [];

    public RunSummary(TraceReader trace, ReportOptions options, PageLimits limits)
    {
        if (!(options.From <= options.Until) || double.IsInfinity(options.From))
            throw new ReportOptionException(
                $"The report cannot run from {TraceText.Of(options.From)} until {TraceText.Of(options.Until)}."
            );
        Header = trace.Header;
        Options = options;
        Limits = limits;
        Tree = new(new ModelTree(Header.Root).Get(options.Model));
        Start = Math.Max(options.From, Math.Max(Header.Time, Header.Filter.From));
        Events = new(limits);
        Timelines = new(Start, limits.SummarisedSeries);
        Register(Tree.Root, addedAt: null);

        // The warnings and results are in the last record, so the trace is read to its end even for a part of the run.
        var last = Header.Time;
        foreach (var record in trace.ReadAll())
        {
            if (record.Time > last && Events.CutAt is not null && last < Math.Min(options.Until, TracedUntil))
                LaterStates.Pass(Models.Take(limits.DetailedModels), last);
            last = record.Time;
            Ending = record as EndRecord;
            if (last <= options.Until)
                Add(record);
        }

        End = Math.Min(last, Math.Min(options.Until, TracedUntil));
        if (End < options.From)
            throw new ReportOptionException(
                $"The trace ends at time {TraceText.Of(End)}, before {TraceText.Of(options.From)}."
            );
        End = Math.Max(End, Start);
        FinalStates = Events.CutAt is null ? [] : [.. LaterState.Of(Models, End)];
        Models.ForEach(model => Settle(model, End));
        foreach (var (model, processes) in Processes)
            processes.Settle(model.RemovedAt ?? End);
        Warnings = trace.Warning is null ? WarningLines.Of(Ending!.Warnings) : [trace.Warning];
    }

    public TraceHeader Header { get; }

    public ReportOptions Options { get; }

    public PageLimits Limits { get; }

    /// <summary>Every model and coupling that the reported model ever held.</summary>
    public ModelTree Tree { get; }

    public double Start { get; }

    public double End { get; }

    /// <summary>Parents come before their components, and components in their order.</summary>
    public List<ModelSummary> Models { get; } = [];

    public long ModelCount { get; private set; }

    public EventList Events { get; }

    public LaterStates LaterStates { get; } = new();

    /// <summary>Empty if the listed events reach the end.</summary>
    public IReadOnlyList<LaterState> FinalStates { get; }

    /// <summary>Null if the trace is cut short.</summary>
    public EndRecord? Ending { get; }

    public Timelines Timelines { get; }

    public Dictionary<ModelSummary, CellFilm> Films { get; } = [];

    public Dictionary<ModelSummary, ProcessSummary> Processes { get; } = [];

    public Dictionary<TraceClass, HashSet<PhaseStep>> Steps { get; } = [];

    public Dictionary<(ModelSummary Model, string Port, string? Phase), long> Ignored { get; } = [];

    public long TransitionCount { get; private set; }

    public long MessageCount { get; private set; }

    public long IgnoredCount { get; private set; }

    public bool IsRestructured { get; private set; }

    public FaultRecord? Fault { get; private set; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The time at which the trace reached its limit of transitions, if it did.</summary>
    public double? LimitedAt { get; private set; }

    double TracedUntil => LimitedAt ?? Header.Filter.Until;

    public ModelSummary? Of(TraceModel? model) => model is null ? null : byModel.GetValueOrDefault(model);

    public bool IsDetailed(ModelSummary model) => model.Number < Limits.DetailedModels;

    bool Covers(TraceModel? model) => model is not null && (byModel.ContainsKey(model) || unlisted.Contains(model));

    void Add(TraceRecord record)
    {
        var isShown = record.Time >= Start;
        if (record is LimitRecord)
            LimitedAt = record.Time;
        Fault = record as FaultRecord ?? Fault;
        var belongs = record switch
        {
            TransitionRecord transition => Add(transition, isShown),
            MessageRecord message => isShown && Add(message),
            CellsRecord cells => Add(cells, isShown),
            ProcessRecord step => Add(step, isShown),
            FaultRecord => true,
            _ => Restructure(record),
        };
        if (belongs && isShown && record.Time <= TracedUntil)
            Events.Add(record);
    }

    bool Add(TransitionRecord transition, bool isShown)
    {
        if (isShown && Covers(transition.Model))
            TransitionCount++;
        if (Of(transition.Model) is not { } model)
            return false;

        // A trace that begins late leaves out what led to this state, so the record knows better than the header.
        if (model.Transitions == 0)
        {
            model.First = isShown ? transition.Before : transition.After;
            model.FirstSince = isShown ? transition.Time - transition.Elapsed : transition.Time;
        }

        model.State = transition.Before;
        Settle(model, transition.Time);
        model.State = transition.After;
        if (!isShown)
        {
            model.EarlierTransitions++;
            return true;
        }

        model.Transitions++;
        if (transition is { Before.Phase: { } from, After.Phase: { } to })
        {
            var step = new PhaseStep(from, to, transition.Kind, string.Join(" and ", model.Inputs ?? []));
            if (IsDetailed(model))
                model.Steps.Add(step);
            if (!Steps.ContainsKey(model.Model.Class))
                Steps.Add(model.Model.Class, []);
            Steps[model.Model.Class].Add(step);
        }

        model.Inputs?.Clear();
        return true;
    }

    bool Add(MessageRecord message)
    {
        var isCovered = false;
        var isListed = false;
        foreach (var visit in message.Route.Where(visit => Covers(visit.Port.Model)))
        {
            isCovered = true;
            IgnoredCount += visit.IsIgnored ? 1 : 0;
            if (Of(visit.Port.Model) is not { } model)
                continue;
            isListed = true;
            if (visit.IsIgnored)
                Ignored[(model, visit.Port.Name, visit.IgnoredIn)] =
                    Ignored.GetValueOrDefault((model, visit.Port.Name, visit.IgnoredIn)) + 1;
            else if (visit.Port.Description.IsInput && model.Model.Class.Phases.Count > 1)
                (model.Inputs ??= new(StringComparer.Ordinal)).Add($"?{visit.Port.Description.Name}");
            if (IsDetailed(model))
                Timelines.Pass(model, visit, message.Time);
        }

        MessageCount += isCovered ? 1 : 0;
        return isListed;
    }

    bool Add(CellsRecord cells, bool isShown)
    {
        if (Of(cells.Model) is not { } model)
            return false;
        if (isShown)
            Films.GetValueOrDefault(model)?.Add(cells);
        else
            Films.GetValueOrDefault(model)?.Skip(cells);
        return true;
    }

    bool Add(ProcessRecord step, bool isShown)
    {
        if (Of(step.Model) is not { } model)
            return false;

        if (!Processes.TryGetValue(model, out var processes))
        {
            processes = new(
                (resource, from, to) =>
                {
                    if (IsDetailed(model))
                        Timelines.Hold(model, resource, from, to);
                }
            );
            Processes.Add(model, processes);
        }

        var isEvent = isShown && !step.IsEarlier;
        if (isEvent)
            processes.Add(step);
        else
            processes.Skip(step, Start);
        return isEvent;
    }

    bool Restructure(TraceRecord record)
    {
        if (
            !Covers(ModelTree.LevelOf(record))
            && !(record is RemoveRecord outer && Tree.Root.AndAncestors().Contains(outer.Model))
        )
            return false;
        IsRestructured = true;
        if (record is AddRecord added)
            Register(added.Model, record.Time);
        else if (record is RemoveRecord removed)
            Retire(Covers(removed.Model) ? removed.Model : Tree.Root, record.Time);

        var growsListedModels = record switch
        {
            AddRecord addition => Of(addition.Model) is not null,
            CoupleRecord { Coupling: var coupling } => Of(coupling.From.Model) is not null
                && Of(coupling.To.Model) is not null,
            _ => false,
        };
        if (growsListedModels)
            Tree.Grow(record);
        return true;
    }

    void Register(TraceModel top, double? addedAt)
    {
        var spaces = Math.Min(Limits.Grids, Films.Count + top.AndDescendants().Count(model => model.Cells is not null));
        foreach (var model in top.AndDescendants())
        {
            ModelCount++;
            if (Models.Count == Limits.Models)
            {
                unlisted.Add(model);
                continue;
            }

            Models.Add(new(model, Models.Count, addedAt ?? Header.Time) { AddedAt = addedAt });
            byModel[model] = Models[^1];
            if (model.Cells is { } cells && Films.Count < Limits.Grids)
                Films[Models[^1]] = new(cells, Limits.Cells, Limits.CellChanges / spaces);
        }
    }

    void Retire(TraceModel top, double time)
    {
        for (var pending = new Stack<TraceModel>([top]); pending.TryPop(out var model); )
        {
            unlisted.Remove(model);
            if (Of(model) is { RemovedAt: null } run)
            {
                Settle(run, time);
                run.State = null;
                run.RemovedAt = time;
            }

            foreach (var component in Tree.ComponentsOf(model))
                pending.Push(component);
        }
    }

    /// <summary>Accounts for the time that a model has spent in its present state.</summary>
    void Settle(ModelSummary model, double now)
    {
        var (from, to) = (Math.Max(model.Since, Start), Math.Min(now, TracedUntil));
        model.Since = now;
        if (model.State is not { } state || to < from)
            return;
        if (state.Phase is not null)
            model.TimeInPhase[model.NumberOf(state.Phase)] += to - from;
        if (IsDetailed(model))
            Timelines.Hold(model, state, from, to);
    }
}

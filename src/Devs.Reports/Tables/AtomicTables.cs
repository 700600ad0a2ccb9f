using Devs.Reports.Structure;

namespace Devs.Reports.Tables;

/// <summary>The Extended Structured Modeling tables of an atomic model's run.</summary>
internal sealed class AtomicTables
{
    readonly TraceModel model;
    readonly int[] stateFields;
    readonly Action<string[]> events;
    readonly Action<string[]> externals;
    readonly Action<string[]> internals;
    readonly Action<string[]> outputs;
    readonly Action<string[]>? steps;

    // A round's messages come before the transition that gives them their event.
    readonly List<PortVisit> pending = [];
    long count;

    /// <param name="model">The model.</param>
    /// <param name="open">Where the tables go.</param>
    /// <param name="earlier">How many of its events came before the first that will be added.</param>
    public AtomicTables(TraceModel model, OpenTable open, long earlier = 0)
    {
        this.model = model;
        count = earlier;
        var fields = model.Class.Fields;
        stateFields = [.. Enumerable.Range(0, fields.Count).Where(field => !fields[field].IsParameter)];
        events = open(
            "EVENT",
            [
                "EVENT",
                "TIME_VAL",
                "CUR_PHASE",
                "NXT_PHASE",
                "CUR_SIGMA",
                "E_VAL",
                "NXT_SIGMA",
                .. stateFields.SelectMany(field => new[] { $"cur_{fields[field].Name}", fields[field].Name }),
            ]
        );
        var inputPorts = open("INPUT_PORT", "INPUT_PORT", "TYPE");
        var outputPorts = open("OUTPUT_PORT", "OUTPUT_PORT", "TYPE");
        foreach (var port in model.Ports)
            (port.Description.IsInput ? inputPorts : outputPorts)([port.Name, port.Description.Type]);
        externals = open("EX_EVENT", "EVENT", "INPUT_PORT", "X_VAL", "IGNORED");
        internals = open("IN_EVENT", "EVENT", "KIND");
        outputs = open("OUTPUT_EVENT", "EVENT", "OUTPUT_PORT", "Y_VAL");
        if (model.Class.HasProcesses)
            steps = open(
                "PROCESS_STEP",
                "EVENT",
                "TIME_VAL",
                "PROCESS",
                "KIND",
                "TEXT",
                "VALUE",
                "RESOURCE",
                "FILE",
                "LINE"
            );
    }

    public void Add(TraceRecord record)
    {
        if (record is MessageRecord message)
            pending.AddRange(message.Route.Where(visit => visit.Port.Model == model));
        else if (record is TransitionRecord transition && transition.Model == model)
            Add(transition, Invariant($"e{++count}"));
        else if (record is ProcessRecord step && step.Model == model)
            Add(step);
    }

    // A step that comes before the model's first transition belongs to no event.
    void Add(ProcessRecord record)
    {
        var step = record.Step;
        steps!([
            count == 0 ? "" : Invariant($"e{count}"),
            record.IsEarlier ? "" : TraceText.Of(record.Time),
            step.Process,
            step.Kind.ToString().ToLowerInvariant(),
            step.Text,
            record.Value.Plain(),
            step.Resource ?? "",
            step.File ?? "",
            step.Line == 0 ? "" : Invariant($"{step.Line}"),
        ]);
    }

    void Add(TransitionRecord transition, string name)
    {
        var (before, after) = (transition.Before, transition.After);
        events([
            name,
            TraceText.Of(transition.Time),
            before.Phase ?? "",
            after.Phase ?? "",
            TraceText.Of(before.Sigma),
            TraceText.Of(transition.Kind == TransitionKind.Internal ? 0 : transition.Elapsed),
            TraceText.Of(after.Sigma),
            .. stateFields.SelectMany(field => new[] { before, after }.Select(state => state.Fields[field].Plain())),
        ]);
        if (transition.Kind != TransitionKind.External)
            internals([name, transition.Kind.ToString().ToLowerInvariant()]);
        foreach (var visit in pending)
        {
            if (visit.Port.Description.IsInput)
                externals([name, visit.Port.Name, visit.Value.Plain(), visit.IsIgnored ? "yes" : "no"]);
            else
                outputs([name, visit.Port.Name, visit.Value.Plain()]);
        }

        pending.Clear();
    }
}

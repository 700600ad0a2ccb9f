using Devs.CdPlusPlus.Graphs;

namespace Devs.CdPlusPlus.Importing;

/// <summary>Writes a graph as an atomic model, with a phase for each state.</summary>
[RequiresUnreferencedCode(CdppFile.Imports)]
internal sealed class GraphWriter
{
    readonly CodeWriter code;
    readonly ModelClass type;
    readonly Graph graph;
    readonly Dictionary<GraphState, string> phases;
    readonly string[] variables;
    readonly TermWriter terms;

    // The name of the field that holds when the state was entered, if a range needs it. Elapsed would not do, because
    // an ignored message restarts it.
    readonly string? entered;

    public GraphWriter(CodeWriter code, ModelClass type, Graph graph)
    {
        this.code = code;
        this.type = type;
        this.graph = graph;
        var names = new Identifiers();
        phases = graph.States.ToDictionary(state => state, state => names.Pascal(state.Name.Text));
        variables = [.. graph.Variables.Keys.Select(type.Members.Field)];
        terms = new(variables, type.Members.Pascal("IsBetween"));
        entered = graph.States.Exists(state => state.Externals.Exists(transition => transition.Range is not null))
            ? type.Members.Field("entered")
            : null;
    }

    public void Write(Func<Part, string, bool, bool> isLinked)
    {
        code.Lines("[Atomic]", $"public sealed partial class {type.Name}");
        code.Enclose(() =>
        {
            type.WritePorts(code, isLinked);
            code.Paragraph("[Phase]", "public enum Phase");
            code.Enclose(() => code.Lines(graph.States.Select(Declaration)));
            code.Paragraph(
                variables.Zip(graph.Variables.Values, (name, variable) =>
                    $"public double {name} = {Literal.Of(variable.Value)};"
                )
            );
            if (entered is not null)
                code.Paragraph($"double {entered};");
            graph.States.ForEach(WriteHandlers);
            terms.WriteHelpers(code);
        });
    }

    string Declaration(GraphState state)
    {
        List<string> attributes = [];
        if (state.Expires)
            attributes.Add($"HoldIn({Literal.Of(state.Lifetime)})");

        var ignored = graph
            .Inputs.Keys.Where(port => !state.On(port).Any())
            .Select(port => $"nameof({type.Input(port)})")
            .ToList();
        if (ignored.Count != 0)
            attributes.Add($"Ignores({string.Join(", ", ignored)})");

        return attributes.Count == 0 ? $"{phases[state]}," : $"[{string.Join(", ", attributes)}] {phases[state]},";
    }

    void WriteHandlers(GraphState state)
    {
        var phase = $"Phase.{phases[state]}";
        if (state.Expires)
        {
            if (state.Internal!.Outputs is [_, ..] outputs)
                code.Method(
                    $"[Output({phase})]",
                    $"void {type.Members.Pascal($"Send {phases[state]}")}()",
                    [.. outputs.Select(output => $"{type.Output(output.Port)}.Send({terms.Number(output.Value)});")]
                );
            code.Method(
                $"[Internal({phase})]",
                $"void {type.Members.Pascal($"Leave {phases[state]}")}()",
                Steps(state.Internal)
            );
        }
        foreach (var port in graph.Inputs.Keys.Where(port => state.On(port).Any()))
        {
            code.Paragraph(
                $"[External(nameof({type.Input(port)}), {phase})]",
                $"void {type.Members.Pascal($"Take {type.Input(port)} When {phases[state]}")}(double value)"
            );
            code.Enclose(() => WriteChoice([.. state.On(port)]));
        }
    }

    void WriteChoice(Transition[] transitions)
    {
        foreach (var (index, transition) in transitions.Index())
        {
            if (index == 0 && transition.Guard is Constant)
            {
                code.Lines(Steps(transition));
                return;
            }

            var keyword = index == 0 ? "if" : "else if";
            code.Lines(transition.Guard is Constant ? "else" : $"{keyword} ({terms.Test(transition.Guard)})");
            code.Enclose(() => code.Lines(Steps(transition)));
        }
    }

    List<string> Steps(Transition transition)
    {
        List<string> steps = [];
        if (transition.Range is var (from, to))
        {
            steps.Add($"if (Math.Round(Now - {entered}, 6) is < {Literal.Of(from)} or > {Literal.Of(to)})");
            steps.Add(
                Invariant(
                    $"    throw new InvalidOperationException(\"The message is outside the transition's range of {from} to {to} ms.\");"
                )
            );
        }
        steps.AddRange(
            transition.Actions.Select(action => $"{variables[action.Variable]} = {terms.Number(action.Value)};")
        );
        if (entered is not null)
            steps.Add($"{entered} = Now;");
        steps.Add($"HoldIn(Phase.{phases[transition.Target]});");
        return steps;
    }
}

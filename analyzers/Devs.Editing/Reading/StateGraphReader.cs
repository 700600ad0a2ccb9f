using Devs.Analyzers.Behaviours;
using Devs.Analyzers.Description;
using Devs.Analyzers.FlowAnalysis;

namespace Devs.Editing.Reading;

/// <summary>Reads the phases and arcs of an atomic model.</summary>
internal sealed class StateGraphReader(GraphReader reader, ModelGraph graph)
{
    readonly Snapshot snapshot = reader.Snapshot;
    readonly ModelDeclaration model = reader.Declaration!;
    readonly Transitions transitions = new(reader);

    ModelCode? Code => Project.For(snapshot.Compilation).CodeOf(reader.Type);

    /// <summary>The name of the property that holds a lifetime which was typed as an expression.</summary>
    public static string LifetimeProperty(string phase) => $"{phase}Lifetime";

    public ModelGraph Read()
    {
        var initial = InitialPhases();
        return graph with
        {
            Phases = model.Phases.ConvertAll(phase =>
                reader.Placed(
                    new PhaseElement(phase.Name, initial.Contains(phase.Name), LifetimeOf(phase), IgnoredIn(phase)),
                    phase.Field
                )
            ),
            Arcs = ModelGraph.Numbered(
                model.Phases.SelectMany(ArcsFrom).Select(arc => arc with { Label = LabelOf(arc) })
            ),
        };
    }

    static string LabelOf(ArcElement arc)
    {
        var input = arc.Kind == ArcElement.External ? $"{arc.Port ?? "any"}?{arc.Value ?? arc.Parameter}" : null;
        var window = arc.Window is { } times ? $"[{times.From ?? "0"}, {times.To ?? "∞"})" : null;
        var guard = arc.Guard is null ? null : $"if {arc.Guard}";
        var outputs = Snippets.OrNull(string.Join(", ", arc.Outputs));
        return string.Join(" ", new[] { input, window, guard, outputs, Snippets.OrNull(arc.Label) }.OfType<string>());
    }

    List<string?> InitialPhases()
    {
        var isPicked = model.Handlers.Exists(handler => handler.Kind == HandlerKind.Initialize);
        if (isPicked && Code is { } code && PhaseGraph.Of(code) is { } phases)
            return phases.InitialOutcomes.ConvertAll(outcome => outcome.Phase?.Name);
        return [model.Phases.FirstOrDefault()?.Name];
    }

    string LifetimeOf(PhaseDeclaration phase) =>
        phase.Duration switch
        {
            DurationKind.Passive => PhaseElement.Passive,
            DurationKind.Given => PhaseElement.GivenOnEntry,
            DurationKind.Constant => double.IsPositiveInfinity(phase.Constant)
                ? PhaseElement.Passive
                : ModelTypes.Number(phase.Constant),
            _ when phase.MemberName == LifetimeProperty(phase.Name)
                    && snapshot.SyntaxOf(phase.Member) is PropertyDeclarationSyntax { ExpressionBody: { } body } =>
                body.Expression.ToString(),
            _ => phase.MemberName ?? "?",
        };

    List<string> IgnoredIn(PhaseDeclaration phase) =>
        [
            .. graph
                .Ports.Select(port => port.Name)
                .Where(port => model.HandlerFor(HandlerKind.External, port, phase.Name)?.Form == HandlerForm.Ignores),
        ];

    IEnumerable<ArcElement> ArcsFrom(PhaseDeclaration phase)
    {
        var output = transitions.Of(HandlerKind.Output, null, phase);
        var expiry = transitions.Of(HandlerKind.Internal, null, phase);

        // A passive phase expires only if it is entered with a duration, and then has a handler of its own.
        if (phase.Duration != DurationKind.Passive || expiry.Handler?.Phases.IsEmpty == false)
        {
            foreach (var arc in ArcsOf(ArcElement.Internal, null, expiry))
                yield return arc with
                {
                    Outputs = [.. OutputsIn(output.Method, "Send"), .. arc.Outputs],
                    Methods = [.. arc.Methods, .. IdsOf(output)],
                };
        }

        var ports = graph.Ports.Where(port => port.IsInput).Select(port => (string?)port.Name).Append(null);
        foreach (var port in ports)
        {
            foreach (var arc in ArcsOf(ArcElement.External, port, transitions.Of(HandlerKind.External, port, phase)))
                yield return arc;
        }
    }

    IEnumerable<ArcElement> ArcsOf(string kind, string? port, Transition transition)
    {
        var phase = transition.Phase;
        var isExternal = kind == ArcElement.External;
        var unpicked = isExternal ? phase.Name : phase.Then;
        var isDrawable = transition.Cases is not null && (port is not null || !isExternal);
        var arcs = isDrawable ? transition.Cases!.Select(OfCase).OfType<ArcElement>() : Followed();
        foreach (var arc in arcs)
        {
            var described = arc with { Parameter = transition.Parameter, Methods = IdsOf(transition) };
            yield return transition.Handler is { } handler
                ? reader.Placed(described, transition.Method, handler.Method?.ContainingType)
                : reader.Placed(described, snapshot.SyntaxOf(phase.Field), model.PhaseEnum?.ContainingType);
        }

        ArcElement? OfCase(HandlerCase branch, int index)
        {
            if ((branch.Pick ?? unpicked) is not { } to)
                return null;

            var condition = isExternal
                ? ArcCondition.Parse(branch.Condition, transition.Parameter)
                : new(null, null, branch.Condition);
            var isAlwaysPassive = model.Phase(to)!.Duration == DurationKind.Passive;
            return new(kind, phase.Name, to, port)
            {
                CaseIndex = index,
                KeepsDeadline = isExternal && branch.Pick is null,
                Value = condition.Value,
                Window = condition.Window,
                Guard = condition.Guard,
                Outputs = isExternal ? branch.Posts : [],
                Action = isExternal ? branch.Action : ActionWithPosts(branch),
                Duration = isAlwaysPassive && branch.Duration == PhaseElement.Passive ? null : branch.Duration,
            };
        }

        // The analyzers follow any code, through calls too, to the phases that it can pick.
        IEnumerable<ArcElement> Followed()
        {
            if (transition.Handler is not { } handler || Code is not { } code)
                return [];

            var why = transition.Method is null
                ? null
                : $"{handler.MethodName}() does more than an arc can say. Edit its code.";
            return from outcome in HandlerOutcomes.Of(code, handler, phase)
                let isUnknown = outcome.TimeAdvance == TimeAdvanceKind.Unknown
                let to = outcome.SetsPhase ? outcome.Phase?.Name ?? phase.Name : unpicked
                where to is not null
                group outcome by (to, outcome.SetsPhase, isUnknown) into alike
                select new ArcElement(kind, phase.Name, alike.Key.to, port)
                {
                    ReadOnly = why,
                    KeepsDeadline = isExternal && !alike.Key.SetsPhase,
                    Label = alike.Key.isUnknown ? "(to a computed phase)" : "",
                    Outputs = isExternal ? OutputsIn(transition.Method, "Post") : [],
                };
        }
    }

    /// <summary>An internal arc's outputs are its phase's, so what it posts belongs to its action.</summary>
    public static string? ActionWithPosts(HandlerCase branch) =>
        branch.Posts.Count == 0
            ? branch.Action
            : Snippets.OrNull(branch.Code.Remove(branch.PickSpan.Start, branch.PickSpan.Length));

    public static List<Output> OutputsIn(MethodDeclarationSyntax? method, string verb) =>
        [
            .. (method?.DescendantNodes().OfType<InvocationExpressionSyntax>() ?? [])
                .Select(call => HandlerCase.OutputOf(call, verb))
                .OfType<Output>(),
        ];

    List<string> IdsOf(Transition transition) =>
        [.. graph.Methods.Where(method => method.Syntax == transition.Method).Select(method => method.Id)];
}

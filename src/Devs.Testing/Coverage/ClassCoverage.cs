namespace Devs.Testing.Coverage;

/// <summary>What the instances of one class have done, in all runs.</summary>
internal sealed class ClassCoverage(TraceClass type)
{
    readonly ClassTransitions ways = new(type);
    readonly HashSet<string> entered = [];
    readonly HashSet<PhaseTransition> taken = [];
    readonly HashSet<string> knownJourneys = [];

    public string Name => type.Name;

    public IEnumerable<string> Missed =>
        MissedPhases
            .Select(phase => $"phase {phase}")
            .Concat(ways.Required.Except(taken).Select(way => way.ToString()));

    public string Counts
    {
        get
        {
            var share = Invariant($"{ways.Required.Count(taken.Contains)} of {ways.Required.Count}");
            if (type.HasProcesses)
                return $"{share} inputs; the paths through its processes are not counted";
            return Invariant(
                $"{type.Phases.Count - MissedPhases.Count()} of {type.Phases.Count} phases, {share} transitions"
            );
        }
    }

    IEnumerable<string> MissedPhases => type.Phases.Select(phase => phase.Name).Except(entered);

    public void Enter(string? phase) => entered.Add(phase ?? "");

    public void Take(TransitionRecord transition, List<PortVisit> inputs)
    {
        var (start, end) = (transition.Before.Phase ?? "", transition.After.Phase ?? "");
        var legs = Legs(transition.Kind, start, inputs);
        if (!knownJourneys.Add($"{start} {end} {string.Concat(legs)}"))
            return;

        Enter(end);
        var dropped = inputs
            .Where(input => input.IsIgnored)
            .Select(input => new PhaseTransition(
                input.IgnoredIn ?? "",
                PhaseTransition.Ignores(input.Port.Description.Name),
                input.IgnoredIn ?? ""
            ));
        foreach (var way in new TransitionPath(ways, start, legs, end).Certain().Concat(dropped))
        {
            taken.Add(way);
            Enter(way.From);
            Enter(way.To);
        }
    }

    List<Step> Legs(TransitionKind kind, string start, List<PortVisit> inputs)
    {
        if (kind == TransitionKind.Confluent && ways.Possible.Contains((start, PhaseTransition.Confluent)))
            return [new(PhaseTransition.Confluent)];

        List<Step> legs = kind is TransitionKind.Internal or TransitionKind.Confluent
            ? [new(PhaseTransition.Expires)]
            : [];
        if (type.Handlers.Any(handler => handler is { Kind: HandlerKind.External, Port: null }))
            return inputs.Exists(input => !input.IsIgnored) ? [.. legs, new(PhaseTransition.Gets(null))] : legs;

        foreach (var port in type.Ports)
        {
            foreach (
                var bag in inputs
                    .Where(input => input.Port.Description.Name == port.Name)
                    .GroupBy(input => input.Port.Index)
                    .OrderBy(bag => bag.Key)
            )
            {
                // More messages than phases reach no further phase.
                legs.AddRange(
                    bag.Where(input => !input.IsIgnored)
                        .Take(ways.Phases.Length + 1)
                        .Select((_, place) => new Step(PhaseTransition.Gets(port.Name), MayBeJoined: place != 0))
                );
                legs.AddRange(
                    bag.Where(input => input.IsIgnored)
                        .Take(1)
                        .Select(input => new Step(PhaseTransition.Ignores(port.Name), input.IgnoredIn))
                );
            }
        }

        return legs;
    }
}

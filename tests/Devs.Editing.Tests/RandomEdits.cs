namespace Devs.Editing.Tests;

/// <summary>Makes edits as a user might: from what the picture offers, with values that make sense.</summary>
internal sealed class RandomEdits(int seed)
{
    readonly Random random = new(seed);
    int names;

    public Edit Next(Snapshot snapshot)
    {
        while (true)
        {
            var graph = snapshot.GraphOf(ModelTypes.IdOf(Any(snapshot.Models)));
            var edit =
                random.Next(3) == 0 ? Common(graph)
                : graph.Kind == "atomic" ? OfAtomic(graph)
                : OfCoupled(graph, snapshot);
            if (edit is not null)
                return edit;
        }
    }

    T Any<T>(IEnumerable<T> items) => items.ToList() is { Count: > 0 } list ? list[random.Next(list.Count)] : default;

    T OneOf<T>(params T[] items) => Any(items);

    string Name(string stem) => $"{stem}{names++}";

    Edit Common(ModelGraph graph)
    {
        var element = Any(graph.Elements.Where(candidate => candidate.ReadOnly is null));
        return random.Next(12) switch
        {
            0 => new AddModel(Name("Model"), OneOf("atomic", "coupled")),
            1 => new Rename(graph.Id, Name("Model")),
            2 or 3 or 4 => new AddPort(
                graph.Id,
                Name("Port"),
                OneOf("in", "out"),
                OneOf("int", "int", "NoValue"),
                OneOf<int?>(null, null, null, 2)
            ),
            5 or 6 => new AddVariable(graph.Id, Name("x"), OneOf("field", "parameter"), "int", "1"),
            7 or 8 when element?.Symbol is not null => new Rename(graph.Id, Name("Name"), element.Id),
            _ when element is PhaseElement && graph.Phases.Count == 1 => null,
            _ => element is null ? null : new Remove(graph.Id, element.Id),
        };
    }

    Edit OfCoupled(ModelGraph graph, Snapshot snapshot)
    {
        var ports = graph
            .Ports.Select(port => (Port: port, Owner: (string)null))
            .Concat(graph.Components.SelectMany(part => part.Ports.Select(port => (Port: port, Owner: part.Name))))
            .ToList();
        var source = Any(ports.Where(end => end.Port.Fits is not null));
        var target = Any(
            ports.Where(end =>
                end.Port.Fits is null && end.Owner != source.Owner && source.Port?.Fits.Contains(end.Port.Type) == true
            )
        );
        var component = Any(graph.Components);
        var number = Any(component?.Arguments.Where(argument => argument.Type is "int" or "double") ?? []);
        var types = Catalog
            .Palette(snapshot)
            .Where(entry =>
                entry.Id != graph.Id
                && (entry.Group == "Model" || entry.Name is "Delay" or "Generator" or "RandomRouter")
            );
        return random.Next(8) switch
        {
            0 or 1 => new AddComponent(graph.Id, Any(types).Id),
            2 => new SetSelect(
                graph.Id,
                [.. graph.Components.Where(_ => random.Next(2) == 0).Select(part => part.Name)]
            ),
            3 when number is not null => new SetArgument(
                graph.Id,
                component.Id,
                number.Name,
                OneOf("2", number.Default is null ? "3" : null)
            ),
            _ when target.Port is null => null,
            4 when Any(graph.Couplings) is { } coupling => new SetCoupling(
                graph.Id,
                coupling.Id,
                new(source.Port.Name, source.Owner),
                new(target.Port.Name, target.Owner)
            ),
            _ => new AddCoupling(graph.Id, new(source.Port.Name, source.Owner), new(target.Port.Name, target.Owner)),
        };
    }

    Edit OfAtomic(ModelGraph graph)
    {
        var phase = Any(graph.Phases);
        var lifetime = OneOf("infinity", "2", "0.5", "Rng.Exponential(3)");
        return random.Next(10) switch
        {
            0 or 1 => new AddPhase(graph.Id, Name("Phase"), lifetime),
            2 => new SetPhase(graph.Id, phase.Id, OneOf(lifetime, null), OneOf<bool?>(true, null)),
            3 => new SetPhase(
                graph.Id,
                phase.Id,
                Ignores:
                [
                    .. graph
                        .Ports.Where(port =>
                            port.IsInput
                            && random.Next(2) == 0
                            && !graph.Arcs.Any(arc => arc.From == phase.Name && arc.Port == port.Name)
                        )
                        .Select(port => port.Name),
                ]
            ),
            4 or 5 when Any(graph.Arcs.Where(arc => arc.ReadOnly is null)) is { } arc => Shaped(
                new SetArc(graph.Id, arc.Id, arc.Kind, OneOf(arc.From, arc.From, phase.Name), Any(graph.Phases).Name),
                graph
            ),
            _ => Shaped(new AddArc(graph.Id, OneOf("internal", "external"), phase.Name, Any(graph.Phases).Name), graph),
        };
    }

    ArcEdit Shaped(ArcEdit arc, ModelGraph graph)
    {
        var field = Any(graph.Variables.Where(variable => variable.Role == "field"))?.Name;
        var output = Any(graph.Ports.Where(port => !port.IsInput && port.Size is null));
        arc = arc with
        {
            Guard = OneOf(null, null, $"{field ?? "Now"} > {names++}"),
            Action = field is null ? null : OneOf(null, $"{field}++;", $"// Count.\n{field} += 2;"),
            Duration = OneOf(null, null, null, "3"),
            Outputs =
                output is null || random.Next(2) == 0 ? [] : [new(output.Name, output.HasValue ? field ?? "1" : null)],
        };
        if (arc.Kind == "internal")
            return arc;

        var input = Any(graph.Ports.Where(port => port.IsInput));
        return input is null
            ? null
            : arc with
            {
                Port = input.Name,
                Value = input.HasValue ? OneOf(null, "1", "2") : null,
                Window = OneOf(null, null, new TimeWindow("1", "2"), new(To: "5")),
            };
    }
}

namespace Devs.CdPlusPlus.Reading;

/// <summary>Reads the links of a coupled model whose components have been read.</summary>
internal sealed class LinkReader(CoupledPart model, Dictionary<string, Word> allModels, Findings findings)
{
    readonly Dictionary<string, Part> components = model.Components.ToDictionary(component => component.Name.Name);

    // For each pair of ports, how many links between them have been read.
    readonly Dictionary<(Part? Sender, string Output, Part? Receiver, string Input), int> linkCounts = [];

    // The inputs of each receiver that each output is linked to.
    readonly Dictionary<(Part? Sender, string Output, Part? Receiver), HashSet<string>> reached = [];
    readonly List<RelayPart> relays = [];

    public void Read(Section section)
    {
        foreach (var (from, to) in PortReader.Pairs(section, "link", "a source and a destination", findings))
        {
            End? source = null;
            End? target = null;
            findings.Try(() => source = EndOf(from, isSource: true));
            findings.Try(() => target = EndOf(to, isSource: false));
            if (source is not null && target is not null)
                Add(source.Value, target.Value);
        }

        model.Components.InsertRange(0, relays);
    }

    void Add(End from, End to)
    {
        var key = (from.Component, from.Port, to.Component, to.Port);
        var repeat = linkCounts.GetValueOrDefault(key);
        linkCounts[key] = repeat + 1;
        if (repeat > 0)
            findings.Warn(
                from.At,
                Id.DuplicateCoupling,
                $"{from} is linked to {to} already, so each message arrives once more"
            );
        if (from.Component == to.Component && from.Component is null)
            findings.Warn(
                from.At,
                Id.WrongWay,
                $"input '{from.Port}' passes straight to output '{to.Port}', with no component between them"
            );
        else if (from.Component == to.Component)
            findings.Warn(
                from.At,
                Id.SelfCoupling,
                $"{from.Component!.Name} is coupled to itself, from {from.Port} to {to.Port}"
            );

        var route = (from.Component, from.Port, to.Component);
        reached.TryAdd(route, []);
        var earlier = reached[route];

        // A model takes the messages of one round port by port. A relay delays a message that must come after another
        // to a round of its own.
        var mustComeLater = earlier.Any(port => to.Component?.MindsOrderOf(port, to.Port) == true);
        if (from.Component == to.Component || mustComeLater)
            Relay(from, to);
        else
            model.Links.Add(new(from, to, repeat));
        earlier.Add(to.Port);
    }

    void Relay(End from, End to)
    {
        var name = Invariant($"relay{relays.Count + 1}");
        while (components.ContainsKey(name))
            name += "_";
        var relay = new RelayPart(new(name, from.At));
        relays.Add(relay);
        model.Links.Add(new(from, new(relay, "in", from.At), Repeat: 0));
        model.Links.Add(new(new(relay, "out", to.At), to, Repeat: 0));
    }

    /// <returns>Null for an end at which no message ever passes.</returns>
    End? EndOf(Word word, bool isSource)
    {
        var (port, owner, cell) = PortReader.AddressOf(word);
        if (cell is not null)
            throw new CdppException(
                word.At,
                Id.WrongWay,
                $"{word} reaches into a cell space; link a port of the space here, and link that to the cell in the space's own section"
            );
        if (owner is not { } name || name.Is(model.Name.Text))
        {
            PortReader.Use(model, port, asInput: isSource, findings);
            return new(null, port.Name, word.At);
        }

        if (!components.TryGetValue(name.Name, out var component))
            throw NoSuchComponent(name);

        var wanted = isSource ? component.Outputs : component.Inputs;
        var opposite = isSource ? component.Inputs : component.Outputs;
        if (component is AtomicPart or BrokenPart)
        {
            wanted.Add(port);
        }
        else if (component is GraphPart && !wanted.ContainsKey(port.Name) && opposite.ContainsKey(port.Name))
        {
            LinkCheck.WarnOfDeadEnd(component, port, isSource, findings);
            return null;
        }
        else
        {
            PortReader.Use(component, port, asInput: !isSource, findings);
        }

        return new(component, port.Name, word.At);
    }

    CdppException NoSuchComponent(Word name)
    {
        if (allModels.ContainsKey(name.Name))
            return new(
                name.At,
                Id.WrongWay,
                $"{name} is not a direct component of {model.Name}, so a link here cannot reach it"
            );

        var listing = NameList.Of(components.Keys);
        return new(name.At, Id.NoSuchName, $"{model.Name} has no component {name}; it has {listing}");
    }
}

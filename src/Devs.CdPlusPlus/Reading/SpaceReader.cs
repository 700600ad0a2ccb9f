namespace Devs.CdPlusPlus.Reading;

/// <summary>Reads the section of a cell space.</summary>
internal sealed class SpaceReader(ModelReader model, Section section)
{
    readonly Findings findings = model.Findings;
    readonly HashSet<(string Port, Terminal Terminal, bool IsFeed)> links = [];

    public SpacePart Read(Word name)
    {
        var (shape, shapeAt) = ReadShape();
        var ports = section.Words("neighborports");
        var variables = section.Words("statevariables");
        var valuesPerCell = 1.0 + ports.Count + variables.Count;
        var values = shape.Aggregate(valuesPerCell, (product, size) => product * size);
        model.Reserve(values, shapeAt, Lattice.DescribeShape(shape));
        if (ports.Count > Limits.NeighborPorts)
            throw new CdppException(
                ports[0].At,
                Id.OverLimit,
                Invariant($"a cell has at most {Limits.NeighborPorts} neighbour ports")
            );

        var space = new SpacePart(name, shape, model.IsExtended)
        {
            HasTuples = model.HasTuples,
            Delay = ReadDelay(),
            Border = Chooses("border", "wrapped", otherwise: "nowrapped") ? Border.Wrapped : Border.Open,
        };
        space.RepeatsByDefault = space.Delay == CellDelay.Transport && section.One("repeats") is null;
        ports.ForEach(port => space.CellPorts.Add(port));
        variables.ForEach(variable => space.Variables.Add(variable));
        PortReader.Declare(space, section);

        // An error here ends the reading of the space, because its rules cannot be checked against half a
        // neighbourhood.
        ReadNeighbors(space);
        foreach (var (from, to) in PortReader.Pairs(section, "link", "a source and a destination", findings))
            findings.Try(() => ReadLink(space, PortReader.AddressOf(from), PortReader.AddressOf(to)));
        findings.Try(() => ReadDefaultDelay(space));
        new InitialValueReader(model, section, space).Read();
        new TransitionReader(model, section, space).Read();
        return space;
    }

    /// <summary>The port of a cell that a link or a transition names.</summary>
    public static Terminal TerminalOf(SpacePart space, Address address)
    {
        if (address is not { Model: { } owner, Cell: { } position } || !owner.Is(space.Name.Text))
            throw new CdppException(
                address.Model?.At ?? address.Port.At,
                Id.NoSuchName,
                $"expected a port of a cell of {space.Name}, such as in@{space.Name.Name}{Lattice.Describe(new int[space.Shape.Length])}"
            );

        var cell = Lattice.IndexOf(space.Shape, position);
        if (cell == Lattice.Outside)
            throw new CdppException(
                owner.At,
                Id.NoSuchName,
                $"a space of {Lattice.DescribeShape(space.Shape)} has no cell {Lattice.Describe(position)}"
            );
        return new(address.Port.Name, cell);
    }

    (int[] Shape, Place At) ReadShape()
    {
        int[] shape;
        Place at;
        if (section.Has("dim"))
        {
            var tokens = new Tokens(section.All("dim"));
            at = tokens.At;
            shape = tokens.Coordinates();
            if (!tokens.IsAtEnd)
                findings.Warn(
                    tokens.At,
                    Id.Ignored,
                    $"'dim' has its sizes already, so {tokens.Next} and what follows are ignored"
                );
        }
        else
        {
            var height = section.Required("height", "or its sizes as 'dim : (rows, columns)'");
            var rows = Literals.Integer(height);
            var columns = Literals.Integer(section.Required("width", "the number of columns"));
            at = height.At;
            shape = [rows, columns];
        }

        if (shape.Length is < 2 or > Limits.Dimensions)
            throw new CdppException(
                at,
                shape.Length < 2 ? Id.BadValue : Id.OverLimit,
                Invariant(
                    $"a space has from 2 to {Limits.Dimensions} dimensions, and this one has {shape.Length}; a line is (1, length)"
                )
            );
        if (shape.Min() < 1)
            throw new CdppException(
                at,
                Id.BadValue,
                $"the sizes are {Lattice.DescribeShape(shape)}, but each must be at least 1"
            );
        return (shape, at);
    }

    // Builds of CD++ differ on whether a pending value is queued again. The key 'repeats', which they ignore, chooses.
    CellDelay ReadDelay()
    {
        var repeats = section.One("repeats");
        if (Chooses("delay", "inertial", otherwise: "transport"))
            return CellDelay.Inertial;
        if (repeats is not { } word || word.Is("queued"))
            return CellDelay.Transport;
        if (!word.Is("skipped"))
            throw new CdppException(word.At, Id.BadValue, $"{word} is neither queued nor skipped");
        if (model.IsExtended)
            throw new CdppException(
                word.At,
                Id.Unsupported,
                "cells with ports, variables or tuples always queue repeats"
            );
        return CellDelay.TransportWithoutRepeats;
    }

    /// <summary>Whether a key has the given value. As in CD++, any other word means the opposite.</summary>
    bool Chooses(string key, string choice, string otherwise)
    {
        if (section.One(key) is not { } word)
            findings.Warn(section.Name.At, Id.Missing, $"section {section.Name} has no '{key}', so it is {otherwise}");
        else if (word.Is(choice))
            return true;
        else if (!word.Is(otherwise))
            findings.Warn(
                word.At,
                Id.BadValue,
                $"{word} is neither {choice} nor {otherwise}, and means {otherwise}, as in CD++"
            );
        return false;
    }

    void ReadDefaultDelay(SpacePart space)
    {
        if (section.One("defaultdelaytime") is not { } word)
        {
            if (space.CellInputs.Count != 0)
                findings.Warn(
                    section.Name.At,
                    Id.Missing,
                    $"section {section.Name} has no 'defaultDelayTime', so it is 0"
                );
            return;
        }

        space.DefaultDelay = Math.Truncate(Literals.Value(word, findings));
        if (!(space.DefaultDelay >= 0))
            findings.Warn(
                word.At,
                Id.NegativeTime,
                "the default delay is negative or undefined, so the run fails if an input ever uses it"
            );
    }

    void ReadNeighbors(SpacePart space)
    {
        if (section.Words("neighbors") is [])
            throw new CdppException(
                section.Name.At,
                Id.Missing,
                $"section {section.Name} needs 'neighbors', the offsets of the cells that a cell reads"
            );

        var tokens = new Tokens(section.All("neighbors"));
        while (!tokens.IsAtEnd)
        {
            // The name before an offset means nothing, and nor does a comma between two.
            if (!tokens.Sees("("))
            {
                tokens.Take();
                continue;
            }

            var at = tokens.At;
            var offset = tokens.Coordinates();
            if (offset.Length != space.Shape.Length)
                throw new CdppException(
                    at,
                    Id.BadValue,
                    Invariant(
                        $"the offset has {offset.Length} coordinates, but {space.Name} has {space.Shape.Length} dimensions"
                    )
                );
            space.Neighbors.TryAdd(Lattice.Describe(offset), offset);
            if (
                space.Neighbors.Count > Limits.Neighbors
                || offset.AsSpan().ContainsAnyExceptInRange(-Limits.Reach, Limits.Reach)
            )
                throw new CdppException(
                    at,
                    Id.OverLimit,
                    Invariant(
                        $"a cell has at most {Limits.Neighbors:N0} neighbours, no further than {Limits.Reach:N0} cells away"
                    )
                );
        }
    }

    void ReadLink(SpacePart space, Address from, Address to)
    {
        var isFeed = to.Cell is not null;
        var startsAtCell = from.Cell is not null;
        if (isFeed == startsAtCell)
            throw new CdppException(
                from.Port.At,
                Id.Unsupported,
                "a link in a cell space joins one of the space's own ports to a port of a cell; any other is not supported"
            );

        var own = isFeed ? from : to;
        var terminal = TerminalOf(space, isFeed ? to : from);
        if (own.Model is { } other && !other.Is(space.Name.Text))
            throw new CdppException(
                other.At,
                Id.WrongWay,
                $"{other} is outside {space.Name}, so a link here cannot reach it"
            );
        PortReader.Use(space, own.Port, asInput: isFeed, findings);
        if (isFeed)
        {
            space.CellInputs.TryAdd(terminal, null);
            space.Feeds.Add((own.Port.Name, space.CellInputs.IndexOf(terminal)));
        }
        else
        {
            space.CellOutputs.Add((terminal, own.Port.Name));
        }

        if (!links.Add((own.Port.Name, terminal, isFeed)))
            findings.Warn(
                from.Port.At,
                Id.DuplicateCoupling,
                "these ports are linked already, so each message arrives once more"
            );
    }
}

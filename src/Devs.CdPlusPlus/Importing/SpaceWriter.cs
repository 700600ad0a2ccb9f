namespace Devs.CdPlusPlus.Importing;

/// <summary>Writes a cell space as a coupled model with the space's ports, and then its rule.</summary>
[RequiresUnreferencedCode(CdppFile.Imports)]
internal sealed class SpaceWriter(CodeWriter code, Importer importer, SpacePart space)
{
    readonly ModelClass type = importer.ClassOf(space);
    readonly string rule = importer.NewTypeName($"{importer.ClassOf(space).Name}Rule");

    string State => RuleWriter.StateTypeOf(space);

    string Space => $"CellSpace<{State}, {rule}>";

    public void Write()
    {
        code.Lines("[Coupled]", $"public sealed partial class {type.Name}");
        code.Enclose(() =>
        {
            type.WritePorts(code, importer.IsLinked);
            var create = type.Members.Pascal("CreateCells");
            code.Paragraph($"[Component] public readonly {Space} cells = {create}(new());");
            code.Paragraph($"static {Space} {create}({rule} rule)");
            code.Enclose(WriteCreation);
            var couplings = Couplings().ToList();
            if (couplings.Count != 0)
                code.Method("[Couple]", $"void {type.Members.Pascal("Wire")}()", couplings);
        });
        new RuleWriter(code, space, rule).Write();
    }

    static string Positions(IEnumerable<int[]> positions) =>
        string.Join(", ", positions.Select(position => $"[{Literal.Of(position)}]"));

    string StateOf(string number) => space.IsExtended ? $"rule.Ports.All({number})" : number;

    void WriteCreation()
    {
        code.Lines($"{Space} cells = new(rule, {Literal.Of(space.Shape)})");
        code.Enclose(WriteSettings, "{};");
        code.Lines($"cells.Fill(_ => {StateOf(Literal.Of(space.Values.Fill))});");
        ValueList.Write(
            code,
            space.Values,
            (cell, value) => $"cells[{cell}] = {StateOf(value)};",
            cell => Literal.Of(space.PositionOf(cell)),
            index => $"cells.PositionOf({index})"
        );
        code.Lines(
            space.Zones.Select(zone =>
                Invariant($"cells.SetZone({zone.Rules}, {Positions([zone.Corner, zone.OppositeCorner])});")
            )
        );
        code.Lines("return cells;");
    }

    void WriteSettings()
    {
        code.Lines(
            $"Neighborhood = Neighborhood.Of([{Positions(space.Neighbors.Values)}]),",
            "WakesItself = false,",
            $"Border = Border.{space.Border},"
        );
        if (space.Neighbors.Values.Any(offset => Topologies.Lattice.LeadsBack(space.Shape, space.Border, offset)))
            code.Lines("MayWrapOntoItself = true,");
        code.Lines($"Outside = {StateOf("Real.Undefined")},", $"Delay = CellDelay.{space.Delay},");
        if (space.CellInputs.Count != 0)
            code.Lines("InputCells = rule.Terminals.InputCells,");
        if (space.ExportedCells is [_, ..] exported)
            code.Lines($"OutputCells = [{Positions(exported.Select(space.PositionOf))}],");
        if (space.SendTerminals.Count != 0)
            code.Lines("SideOutputs = rule.Terminals.SideOutputs,");
    }

    IEnumerable<string> Couplings()
    {
        var message = space.IsExtended ? "CellPorts.Of(value)" : "new Real(value)";
        var number = space.IsExtended ? "state.Value.Value" : "state.Value";
        foreach (var (from, input) in space.Feeds)
            yield return Invariant($"Couple({type.Input(from)}, cells.CellIn[{input}], value => {message});");

        foreach (var (to, cellPort, source) in space.OutputLinks())
        {
            if (cellPort is { } port)
            {
                var change = space.IsExtended
                    ? Invariant($"(CellPorts state, out double value) => state.Emits({port}, out value)")
                    : $"state => {number}";
                yield return Invariant($"Couple(cells.CellOut[{source}], {type.Output(to)}, {change});");
            }
            else
            {
                yield return Invariant(
                    $"Couple(cells.SideOut, {type.Output(to)}, CellTerminals.SentOn({source}, ({State} state) => {number}));"
                );
            }
        }
    }
}

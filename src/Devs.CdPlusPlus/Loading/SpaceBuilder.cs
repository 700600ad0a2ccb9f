using Devs.CdPlusPlus.Cells;

namespace Devs.CdPlusPlus.Loading;

/// <summary>
/// Builds a cell space as a coupled model with the space's named ports, whose one component holds the cells.
/// </summary>
[RequiresUnreferencedCode(CdppFile.Compiles), RequiresDynamicCode(CdppFile.Compiles)]
internal static class SpaceBuilder
{
    public static void Build(CdppModel model, SpacePart space, Findings warnings)
    {
        var context = new RuleContext(model, space, warnings);
        if (space.IsExtended)
        {
            Wire(
                model,
                space,
                Create(context, context.Ports.All),
                messageOf: value => CellPorts.Of(value),
                numberOf: state => state.Value.Value,
                changesOf: port => (state, out value) => state.Emits(port, out value)
            );
        }
        else
        {
            Wire(
                model,
                space,
                Create(context, value => value.Number),
                messageOf: value => value,
                numberOf: state => state.Value,
                changesOf: ChangesOfPlainCell
            );
        }
    }

    // A plain cell has only port 0.
    static MessageFilter<Real, double> ChangesOfPlainCell(int port) =>
        (state, out value) =>
        {
            value = state.Value;
            return port == 0;
        };

    static CellSpace<TState, CompiledRule<TState>> Create<TState>(RuleContext context, Func<CdppValue, TState> stateOf)
        where TState : struct
    {
        var space = context.Space;
        var cells = new CellSpace<TState, CompiledRule<TState>>(new CompiledRule<TState>(context), space.Shape)
        {
            Neighborhood = Neighborhood.Of([.. space.Neighbors.Values]),
            WakesItself = false,
            Border = space.Border,
            MayWrapOntoItself = true,
            Outside = stateOf(double.NaN),
            Delay = space.Delay,
            InputCells = context.Terminals.InputCells,
            OutputCells = space.ExportedCells.ConvertAll(space.PositionOf),
            SideOutputs = context.Terminals.SideOutputs,
        };

        var fill = stateOf(space.Values.Fill);
        cells.Fill(_ => fill);
        var position = new int[space.Shape.Length];
        foreach (var (cell, value) in space.Values.Others)
        {
            Lattice.Locate(space.Shape, cell, position);
            cells[position] = stateOf(value);
        }

        foreach (var (rules, corner, oppositeCorner) in space.Zones)
            cells.SetZone(rules, corner, oppositeCorner);
        return cells;
    }

    static void Wire<TState>(
        CdppModel model,
        SpacePart space,
        CellSpace<TState, CompiledRule<TState>> cells,
        Func<double, TState> messageOf,
        Func<TState, double> numberOf,
        Func<int, MessageFilter<TState, double>> changesOf
    )
        where TState : struct
    {
        model.Add("cells", cells);
        foreach (var (from, input) in space.Feeds)
            Coupler.CoupleAgain(model, model.Inputs[from], cells.CellIn[input], messageOf);

        foreach (var (to, cellPort, source) in space.OutputLinks())
        {
            if (cellPort is { } port)
                model.Couple(cells.CellOut[source], model.Outputs[to], changesOf(port));
            else
                model.Couple(cells.SideOut, model.Outputs[to], CellTerminals.SentOn(source, numberOf));
        }
    }
}

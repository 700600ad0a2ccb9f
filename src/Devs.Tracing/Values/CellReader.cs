using Devs.Cells;

namespace Devs.Tracing.Values;

/// <summary>Copies the states of a cell space, whose types its holder does not know.</summary>
internal sealed class CellReader : ICellSpaceVisitor
{
    readonly ValueWriter values;
    readonly ICellSpace space;
    Func<int, TraceValue> read = null!;

    public CellReader(ICellSpace space, ValueWriter values)
    {
        (this.space, this.values) = (space, values);
        space.Accept(this);
    }

    public TraceValue this[int cell] => read(cell);

    public TraceCells ReadAll()
    {
        List<(int Count, TraceValue Value)> runs = [];
        for (var cell = 0; cell < space.Count; cell++)
        {
            var value = read(cell);
            if (runs is [.., var last] && last.Value == value)
                runs[^1] = (last.Count + 1, last.Value);
            else
                runs.Add((1, value));
        }

        return new([.. space.Shape], runs);
    }

    void ICellSpaceVisitor.Visit<TState>(ICellSpace<TState> typed) => read = cell => values.Capture(typed.States[cell]);
}

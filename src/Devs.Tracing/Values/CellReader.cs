using Devs.Inspection;

namespace Devs.Tracing.Values;

/// <summary>Copies the states of a cell space, whose types its holder does not know.</summary>
internal sealed class CellReader : ICellSpaceVisitor<Func<int, TraceValue>>
{
    readonly ValueCapture values;
    readonly ICellSpace space;
    readonly Func<int, TraceValue> read;

    public CellReader(ICellSpace space, ValueCapture values)
    {
        this.space = space;
        this.values = values;
        read = space.Accept(this);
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

        return new([.. space.Shape], runs) { IsPopulation = space is IPopulation };
    }

    public Func<int, TraceValue> Visit<TState>(ICellSpace<TState> typed)
        where TState : struct
    {
        // A space that is the root has no holder for which the generator could have written the state's codec.
        values.Tokenizer.Reflect(typeof(TState));
        return cell => values.Capture(typed.States[cell]);
    }
}

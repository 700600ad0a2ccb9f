using System.Runtime.CompilerServices;
using Devs.Extensibility;
using Devs.Persistence;

namespace Devs.CdPlusPlus.Cells;

internal delegate CellChange<TState> CompiledRules<TState>(in CellView<TState> cell)
    where TState : struct;

/// <summary>The rule of a loaded space: it hands each cell to the compiled rules of its zone or its input.</summary>
[State]
internal readonly partial struct CompiledRule<TState> : ICellInputRule<TState>, IHasCellPurity
    where TState : struct
{
    readonly RuleContext context;

    // The constructor compiles these, and the model's fingerprint stands for them.
    [Transient]
    readonly CompiledRules<TState>[] byZone;

    [Transient]
    readonly CompiledRules<TState>?[] byInput;

    [RequiresUnreferencedCode(CdppFile.Compiles), RequiresDynamicCode(CdppFile.Compiles)]
    public CompiledRule(RuleContext context)
    {
        this.context = context;
        var compiled = context.Space.RuleSets.ToDictionary(
            rules => rules,
            rules => RuleCompiler.Compile<TState>(rules, context)
        );
        byZone = [.. context.Space.ZoneRules.Select(rules => rules is null ? null! : compiled[rules])];
        byInput = [.. context.Space.CellInputs.Values.Select(rules => rules is null ? null : compiled[rules])];
    }

    CellPurity IHasCellPurity.Purity => RulePurity.Of(context.Space);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellChange<TState> Next(in CellView<TState> cell) => byZone[cell.Zone](cell);

    public CellChange<TState> Receive(in CellView<TState> cell, int input, TState value)
    {
        var number = value is CellPorts ports ? ports.Value : (Real)(object)value;
        context.Terminals.Note(input, number);
        context.Arriving = number;
        var change = input >= 0 && byInput[input] is { } rules ? rules(cell) : context.TakeInput(cell, value);
        context.Arriving = Real.Undefined;
        return change;
    }
}

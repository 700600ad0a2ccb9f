using System.Reflection.Emit;
using Devs.CdPlusPlus.Rules;

namespace Devs.CdPlusPlus.Cells;

// Expressions in the places where extended CD++ takes a tuple as well as a number.
internal sealed partial class RuleCompiler
{
    static CdppValue WholeOf(CellPorts state, int port) => state.Whole(port);

    static CdppValue FromNumber(double number) => number;

    static double NumberOf(CdppValue value) => value.Number.Value;

    static double PartOf(CdppValue value, int index) => value.Part(index).Value;

    static Truth AreSameWholes(CdppValue a, CdppValue b) => a == b;

    void EmitWhole(Expr expr)
    {
        switch (expr)
        {
            case TupleOf:
                il.Emit(OpCodes.Ldc_I4, expr.Operands.Length);
                il.Emit(OpCodes.Newarr, typeof(Real));
                foreach (var (index, part) in expr.Operands.Index())
                {
                    il.Emit(OpCodes.Dup);
                    il.Emit(OpCodes.Ldc_I4, index);
                    EmitReal(part);
                    il.Emit(OpCodes.Stelem, typeof(Real));
                }

                CallOwn(CdppValue.Keeping);
                break;
            case Neighbor { Number: not Neighbor.Unlisted } neighbor:
                EmitPlaceOf(neighbor);
                CallOwn(WholeOf);
                break;
            case Variable variable:
                EmitContext(variable.Number);
                EmitIndex();
                Call(typeof(RuleContext), nameof(RuleContext.Variable));
                break;
            default:
                EmitNumber(expr);
                CallOwn(FromNumber);
                break;
        }
    }
}

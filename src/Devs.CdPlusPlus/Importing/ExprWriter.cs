using Devs.CdPlusPlus.Rules;

namespace Devs.CdPlusPlus.Importing;

/// <summary>
/// Writes the expressions of cell rules. <see cref="Real"/> and <see cref="Truth"/> give C#'s operators the meaning
/// that CD++'s have.
/// </summary>
/// <param name="ports">The constants that number an extended cell's ports, or none.</param>
/// <param name="variables">The arrays of its state variables.</param>
/// <param name="hasTuples">Whether ports and variables may hold tuples.</param>
internal sealed class ExprWriter(string[] ports, string[] variables, bool hasTuples)
{
    // The precedence of operators, from the lowest.
    const int Connective = 0;
    const int Comparison = 1;
    const int Additive = 2;
    const int Multiplicative = 3;

    public string Text(Expr expr) =>
        expr switch
        {
            Number { Value: double.NaN } => "Real.Undefined",
            Number number => Literal.Of(number.Value),
            TruthLiteral literal when literal.Value == Truth.Undefined => "Truth.Undefined",
            TruthLiteral literal => literal.Value ? "true" : "false",
            Neighbor neighbor when ports is [] => StateOf(neighbor),
            Neighbor neighbor => $"{StateOf(neighbor)}[{ports[neighbor.Port]}]",
            Variable when hasTuples => $"{Value(expr)}.Number",
            Variable => Value(expr),
            TuplePart { Operands: [var whole] } part => Invariant($"{AsCdppValue(whole)}.Part({part.Index})"),
            SameWhole { Operands: [var left, var right] } => left.MayBeTuple
                ? $"{Value(left)}.Equals({Value(right)})"
                : $"{Value(right)}.Equals({Value(left)})",
            Count count => ports is []
                ? $"cell.Count({Text(count.Operands[0])})"
                : $"NeighborPorts.Count(cell, {Text(count.Operands[0])}, {ports[count.Port]})",
            Position { Operands: [var dimension] } => $"cell.Position({AsInt(dimension)})",
            Clock => "cell.Now",
            PortValue { Port: { } port } => $"Terminals.PortValue(cell.Index, {Literal.Quote(port)})",
            PortValue => "arriving",
            Send send => $"Terminals.Send(cell, {Literal.Quote(send.Port)}, {Text(send.Operands[0])})",
            Call { IsLazyIf: true, Operands: [var condition, var ifTrue, var otherwise] } => Conditional(
                condition,
                ifTrue,
                otherwise
            ),
            Call call => Invocation(call),
            Negation { Operands: [var operand] } => operand is Binary ? $"!({Text(operand)})" : $"!{Text(operand)}",
            Binary { Operator: Operator.Same } same when !(IsInt(same.Left) && IsInt(same.Right)) =>
                $"{Primary(same.Left)}.Equals({Text(same.Right)})",
            Binary binary => Infix(binary),
            _ => throw new UnreachableException(),
        };

    /// <summary>As <see cref="Text"/>, for a place that takes a tuple as well as a number.</summary>
    public string Value(Expr expr) =>
        expr switch
        {
            TupleOf => $"CdppValue.Tuple({string.Join(", ", expr.Operands.Select(Text))})",
            Neighbor neighbor when hasTuples => $"{StateOf(neighbor)}.Whole({ports[neighbor.Port]})",
            Variable variable => $"{variables[variable.Number]}[cell.Index]",
            _ => Text(expr),
        };

    public string Double(Expr expr) => $"{Primary(expr)}.Value";

    static string StateOf(Neighbor neighbor) =>
        neighbor.Number == Neighbor.Own ? "cell.State" : $"cell.At({Literal.Of(neighbor.Offset)})";

    /// <summary>Whether its text has the type <see langword="int"/>.</summary>
    static bool IsInt(Expr expr)
    {
        if (expr is not Number { Value: var value })
            return expr is Count or Position;

        var isSmallInteger = double.IsInteger(value) && Math.Abs(value) <= 1 << 24;
        return isSmallInteger && Literal.Of(value).All(letter => letter is '-' or (>= '0' and <= '9'));
    }

    /// <summary>Whether its text has the type <see cref="Real"/>, and is not a plain C# number.</summary>
    static bool IsReal(Expr expr) => expr is not (Number { Value: not double.NaN } or Count or Position or Clock);

    static int PrecedenceOf(Operator op) =>
        op switch
        {
            Operator.Multiply or Operator.Divide => Multiplicative,
            Operator.Add or Operator.Subtract => Additive,
            Operator.And or Operator.Or or Operator.Xor => Connective,
            _ => Comparison,
        };

    // CD++ evaluates every operand, so a right operand with effects gets an operator that does not short-circuit.
    static string SymbolOf(Binary binary) =>
        binary.Operator switch
        {
            Operator.Add => "+",
            Operator.Subtract => "-",
            Operator.Multiply => "*",
            Operator.Divide => "/",
            Operator.Equal or Operator.Same => "==",
            Operator.NotEqual => "!=",
            Operator.Less => "<",
            Operator.Greater => ">",
            Operator.LessOrEqual => "<=",
            Operator.GreaterOrEqual => ">=",
            Operator.And => binary.Right.HasEffects ? "&" : "&&",
            Operator.Or => binary.Right.HasEffects ? "|" : "||",
            _ => "^",
        };

    string AsReal(Expr expr) => IsReal(expr) ? Text(expr) : $"new Real({Text(expr)})";

    string AsInt(Expr expr) => IsInt(expr) ? Text(expr) : $"(int){Double(expr)}";

    string AsCdppValue(Expr expr) => expr.MayBeTuple ? Value(expr) : $"((CdppValue){Primary(expr)})";

    /// <summary>A <see cref="Real"/> that a member access can follow.</summary>
    string Primary(Expr expr) => expr is Binary ? $"({Text(expr)})" : AsReal(expr);

    string Conditional(Expr condition, Expr ifTrue, Expr otherwise)
    {
        // At least one branch must be a Real, so that the whole is one.
        var firstBranch = IsReal(otherwise) ? Text(ifTrue) : AsReal(ifTrue);
        return $"({Text(condition)} ? {firstBranch} : {Text(otherwise)})";
    }

    string Invocation(Call call)
    {
        var arguments = call.Operands.Select(Text);
        if (call.IsRandom)
            arguments = arguments.Prepend("cell.Rng");
        return $"{call.Method.DeclaringType!.Name}.{call.Method.Name}({string.Join(", ", arguments)})";
    }

    string Infix(Binary binary)
    {
        var precedence = PrecedenceOf(binary.Operator);
        var needsBrackets = binary.Right is Binary inner && PrecedenceOf(inner.Operator) <= precedence;
        var right = needsBrackets ? $"({Text(binary.Right)})" : Text(binary.Right);
        return $"{LeftOperand(binary)} {SymbolOf(binary)} {right}";
    }

    string LeftOperand(Binary binary)
    {
        var precedence = PrecedenceOf(binary.Operator);
        var left = binary.Left;
        if (left is Binary inner)
        {
            // CD++ gives all connectives the same precedence and C# does not, so a change of connective needs brackets.
            var changesConnective = PrecedenceOf(inner.Operator) == Connective && SymbolOf(inner) != SymbolOf(binary);
            if (changesConnective || PrecedenceOf(inner.Operator) < precedence)
                return $"({Text(left)})";
        }

        // Between two plain numbers C# would use its own operator, which agrees with CD++'s only in comparing integers.
        var comparesInts = precedence == Comparison && IsInt(left) && IsInt(binary.Right);
        var needsNoConversion = precedence == Connective || comparesInts || IsReal(binary.Right);
        return needsNoConversion ? Text(left) : AsReal(left);
    }
}

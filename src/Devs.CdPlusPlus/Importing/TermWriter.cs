using Devs.CdPlusPlus.Graphs;

namespace Devs.CdPlusPlus.Importing;

/// <summary>Writes the expressions of a graph.</summary>
internal sealed class TermWriter(string[] variables, string between)
{
    bool usesBetween;

    public string Number(Term term) =>
        term switch
        {
            Constant(var value) => Literal.Of(value),
            VariableValue(var variable) => variables[variable],
            Message => "value",
            Application { IsTest: true } => $"{Test(term)} ? 1.0 : 0.0",
            Application(Function.Rand, [var low, var high]) =>
                $"Draw.Uniform(Rng, {Number(low)}, {Number(high)}).Value",

            // Without the cast, two whole constants would be divided as integers.
            Application(var function, [Constant left, Constant right]) =>
                $"(double){Operand(left)} {SymbolOf(function)} {Operand(right)}",
            Application(var function, [var left, var right]) =>
                $"{Operand(left)} {SymbolOf(function)} {Operand(right)}",
            _ => throw new UnreachableException(),
        };

    public string Test(Term term)
    {
        usesBetween |= term is Application { Function: Function.Between };
        return term switch
        {
            Constant constant => constant.IsTrue ? "true" : "false",
            Application(Function.Not, [var operand]) => $"!({Test(operand)})",
            Application(Function.Between, var arguments) => $"{between}({string.Join(", ", arguments.Select(Number))})",
            Application(Function.And or Function.Or, var arguments) connective => string.Join(
                $" {SymbolOf(connective.Function)} ",
                arguments.Select(Clause)
            ),
            Application(var function, [var left, var right]) { IsTest: true } =>
                $"{Operand(left)} {SymbolOf(function)} {Operand(right)}",
            _ => $"{Operand(term)} is < 0 or > 0",
        };
    }

    public void WriteHelpers(CodeWriter code)
    {
        if (usesBetween)
            code.Method(
                attribute: null,
                $"static bool {between}(double low, double value, double high)",
                ["low <= value && value <= high;"]
            );
    }

    static string SymbolOf(Function function) =>
        function switch
        {
            Function.Add => "+",
            Function.Minus => "-",
            Function.Multiply => "*",
            Function.Divide => "/",
            Function.Equal => "==",
            Function.NotEqual => "!=",
            Function.Less => "<",
            Function.Greater => ">",
            Function.And => "&&",
            _ => "||",
        };

    string Operand(Term term) =>
        term is Application { Function: not Function.Rand } ? $"({Number(term)})" : Number(term);

    string Clause(Term term) =>
        term is Application { Function: Function.And or Function.Or } ? $"({Test(term)})" : Test(term);
}

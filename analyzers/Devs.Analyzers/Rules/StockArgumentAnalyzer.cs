using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds numbers that a stock model, a distribution, an agenda or a resource would refuse.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class StockArgumentAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Descriptors.RefusedArgument];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(
            Check,
            OperationKind.ObjectCreation,
            OperationKind.Invocation,
            OperationKind.Conversion
        );
    }

    static void Check(OperationAnalysisContext context)
    {
        var call = context.Operation;
        if (call.CalledMethod()?.ContainingType is not { } type || !(type.IsStock() || type.IsProcessPart()))
            return;
        if (MayExpectRefusal(call))
            return;

        foreach (var (input, given) in call.Inputs())
        {
            if (LeastOf(type.Name, input.Name, call) is not { } least)
                continue;

            var refusesLeast = type.Name == "Container" && input.Name == "capacity";
            var bound = refusesLeast ? $"more than {least}" : $"at least {least}";
            foreach (var expression in NumbersIn(given))
            {
                var refused = TimeAdvanceAnalyzer
                    .ValuesOf(expression, context, Project.For(context.Compilation))
                    .Find(value =>
                        value is { IsSure: true, Number: { } number }
                        && !(refusesLeast ? number > least : number >= least)
                    );
                if (refused is null)
                    continue;

                var subject = input.Name == "value" ? "a duration" : $"'{input.Name}' of {type.Name}";
                var text = refused.Number!.Value.ToString(CultureInfo.InvariantCulture);
                var message = $"{subject} is given {text}, which is refused at run time; it must be {bound}";
                context.ReportDiagnostic(Diagnostic.Create(Descriptors.RefusedArgument, expression.Place(), message));
            }
        }
    }

    /// <summary>The least value that a parameter or property takes, or null if it has no such bound.</summary>
    static int? LeastOf(string type, string input, IOperation call) =>
        (type, input) switch
        {
            ("Distribution", "value" or "a" or "b" or "mean" or "min" or "mode" or "max") => 0,
            ("Distribution", "sigma" or "shape" or "scale") => 0,
            ("Station", "servers") => 1,
            ("Station", "Capacity") => ServersOf(call),
            ("Station", "service" or "Credits" or "PatienceOf") => 0,
            ("Assembler", "Credits") => 0,
            ("Source" or "Generator", "First") => 0,
            ("RateSource", "maxRate" or "rateAt") => 0,
            ("Batcher", "size") => 1,
            ("Batcher", "Timeout") => 0,
            ("Acceptor", "Duration") => 0,
            ("Histogram", "bins") => 1,
            ("Agenda", "after") => 0,
            ("Signature", "within" or "after") => 0,
            ("Resource", "capacity" or "Capacity") => 0,
            ("Resource", "units") => 1,
            ("Container", "capacity" or "level" or "amount") => 0,
            ("Store", "capacity") => 1,
            ("Schedule", "shifts") => 0,
            (_, "ways") => 1,
            _ => null,
        };

    static int ServersOf(IOperation station) => station.ArgumentFor(0)?.ConstantValue.Value as int? ?? 1;

    /// <summary>The number that is given, those that a given lambda returns, or those in a list of tuples.</summary>
    static IEnumerable<IOperation> NumbersIn(IOperation given)
    {
        IEnumerable<IOperation?> expressions = [given];
        if (given.WithoutConversions() is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda })
            expressions = lambda.Body.Operations.OfType<IReturnOperation>().Select(result => result.ReturnedValue);
        if (given.WithoutConversions() is ICollectionExpressionOperation list)
            expressions = list
                .Elements.Select(Operations.WithoutConversions)
                .OfType<ITupleOperation>()
                .SelectMany(tuple => tuple.Elements);

        return expressions
            .OfType<IOperation>()
            .Select(expression => expression.WithoutConversions())
            .Where(expression => expression.Type is { } type && Durations.IsNumber(type));
    }

    // A test gives a wrong value on purpose, in a try block or in a lambda that it hands to an assertion.
    static bool MayExpectRefusal(IOperation call) =>
        call.Ancestors()
            .Any(ancestor =>
                ancestor
                    is ITryOperation { Catches.IsEmpty: false }
                        or IAnonymousFunctionOperation { Symbol.ReturnsVoid: true }
                        or IAnonymousFunctionOperation { Symbol.ReturnType.SpecialType: SpecialType.System_Object }
            );
}

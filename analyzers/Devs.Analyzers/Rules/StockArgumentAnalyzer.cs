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
            foreach (var (expression, part) in NumbersIn(given))
            {
                if (StockBounds.Of(type.Name, input.Name, part, call) is not { } bounds)
                    continue;

                var refused = TimeAdvanceAnalyzer
                    .ValuesOf(expression, context, Project.For(context.Compilation))
                    .Find(value => value is { IsSure: true, Number: { } number } && !bounds.Admit(number));
                if (refused is null)
                    continue;

                var subject = input.Name == "value" ? "a duration" : $"'{input.Name}' of {type.Name}";
                var text = StockBounds.Text(refused.Number!.Value);
                var message = $"{subject} is given {text}, which is refused at run time; it must be {bounds}";
                context.ReportDiagnostic(Diagnostic.Create(Descriptors.RefusedArgument, expression.Place(), message));
            }
        }
    }

    /// <summary>The numbers in a value, each with its position if it is in a tuple.</summary>
    static IEnumerable<(IOperation Number, int Part)> NumbersIn(IOperation given) =>
        ItemsOf(given.WithoutConversions())
            .SelectMany(item => PartsOf(item).Select((number, part) => (Number: number.WithoutConversions(), part)))
            .Where(found => found.Number.Type is { } type && Durations.IsNumber(type));

    /// <summary>What a lambda returns, the items of a list, or else the value itself.</summary>
    static IEnumerable<IOperation> ItemsOf(IOperation value) =>
        value switch
        {
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => lambda
                .Body.Operations.OfType<IReturnOperation>()
                .Select(result => result.ReturnedValue)
                .OfType<IOperation>(),
            ICollectionExpressionOperation list => list.Elements,
            IArrayCreationOperation { Initializer: { } initializer } => initializer.ElementValues,
            _ => [value],
        };

    static ImmutableArray<IOperation> PartsOf(IOperation item) =>
        item.WithoutConversions() is ITupleOperation tuple ? tuple.Elements : [item];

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

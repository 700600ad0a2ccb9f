using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>An analyzer that looks at one operation at a time, in all code of a project that uses processes.</summary>
public abstract class ProcessAnalyzer : DiagnosticAnalyzer
{
    readonly OperationKind kind;

    private protected ProcessAnalyzer(OperationKind kind, params ImmutableArray<DiagnosticDescriptor> rules)
    {
        this.kind = kind;
        SupportedDiagnostics = rules;
    }

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; }

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.ReferencedAssemblyNames.Any(assembly => assembly.Name == "Devs.Processes"))
                start.RegisterOperationAction(Analyze, kind);
        });
    }

    /// <summary>The lambda, local function or member that holds the operation.</summary>
    private protected static ISymbol FunctionOf(OperationAnalysisContext context) =>
        context.Operation.EnclosingFunction() switch
        {
            IAnonymousFunctionOperation lambda => lambda.Symbol,
            ILocalFunctionOperation function => function.Symbol,
            _ => context.ContainingSymbol,
        };

    /// <summary>What is wrong with the operation, or null.</summary>
    private protected abstract DiagnosticInfo? Check(OperationAnalysisContext context);

    void Analyze(OperationAnalysisContext context)
    {
        if (Check(context) is { } diagnostic)
            context.ReportDiagnostic(diagnostic.ToDiagnostic());
    }
}

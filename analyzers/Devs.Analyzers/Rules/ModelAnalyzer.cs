using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>An analyzer that looks at one model at a time, and reports in that model's own text.</summary>
public abstract class ModelAnalyzer : DiagnosticAnalyzer
{
    private protected ModelAnalyzer(params ImmutableArray<DiagnosticDescriptor> rules) => SupportedDiagnostics = rules;

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; }

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    /// <summary>The diagnostics for a class. Repeats, and those that lie outside its text, are dropped.</summary>
    private protected abstract IEnumerable<DiagnosticInfo> Check(ModelCode code);

    /// <summary>
    /// The diagnostics for one class. An editor calls this to check an edit without a whole analysis.
    /// </summary>
    internal IEnumerable<Diagnostic> Find(INamedTypeSymbol type, Compilation compilation)
    {
        if (!type.IsModel() || Project.For(compilation).CodeOf(type) is not { } code)
            yield break;

        HashSet<(string, Location, string?)> reported = [];
        foreach (var diagnostic in Check(code))
        {
            if (
                type.Holds(diagnostic.Location)
                && reported.Add((diagnostic.Rule.Id, diagnostic.Location, diagnostic.Subject))
            )
                yield return diagnostic.ToDiagnostic();
        }
    }

    void Analyze(SymbolAnalysisContext context)
    {
        foreach (var diagnostic in Find((INamedTypeSymbol)context.Symbol, context.Compilation))
            context.ReportDiagnostic(diagnostic);
    }
}

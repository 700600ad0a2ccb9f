using System.Globalization;
using Devs.Analyzers.Reading;
using Devs.Analyzers.Rules;
using Devs.Editing.Fixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Editing.Reading;

/// <summary>Runs the compiler and the rules, and places what they find on the picture.</summary>
internal static class Findings
{
    const int MaxFindings = 1000;

    static readonly ImmutableArray<DiagnosticAnalyzer> Rules =
    [
        .. typeof(ModelAnalyzer)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsDefined(typeof(DiagnosticAnalyzerAttribute), inherit: false))
            .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)),
    ];

    static readonly List<ModelAnalyzer> RulesWithErrors =
    [
        .. Rules
            .OfType<ModelAnalyzer>()
            .Where(rule => rule.SupportedDiagnostics.Any(kind => kind.DefaultSeverity == DiagnosticSeverity.Error)),
    ];

    /// <summary>
    /// A warning that the project treats as an error is not one here, or a model could never be half drawn.
    /// </summary>
    public static bool IsError(Diagnostic diagnostic) =>
        diagnostic is { DefaultSeverity: DiagnosticSeverity.Error, Severity: DiagnosticSeverity.Error };

    public static string MessageOf(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    /// <summary>The errors in some of the files. It is quick enough to check each edit.</summary>
    public static List<Diagnostic> ErrorsIn(Snapshot snapshot, List<string> paths)
    {
        var trees = paths.Where(snapshot.Files.ContainsKey).Select(path => snapshot.Files[path]).ToList();
        var models = snapshot.ModelsIn(paths);
        var faults = models.SelectMany(type => ModelReader.For(snapshot.Compilation).Read(type)?.Faults ?? []);
        IEnumerable<Diagnostic> all =
        [
            .. snapshot.GeneratorDiagnostics,
            .. faults.Where(fault => !fault.IsReportedByGenerator).Select(fault => fault.ToDiagnostic()),
            .. trees.SelectMany(tree => snapshot.SemanticsOf(tree).GetDiagnostics()),
            .. models.SelectMany(type => RulesWithErrors.SelectMany(rule => rule.Find(type, snapshot.Compilation))),
        ];
        return [.. all.Where(IsError)];
    }

    /// <summary>Everything that a build would report, errors first.</summary>
    /// <param name="snapshot">The project.</param>
    /// <param name="idPrefix">Starts the id of each fix, to tell it from those of other snapshots.</param>
    /// <param name="cancellation">Ends the analysis.</param>
    public static async Task<List<Finding>> OfAsync(Snapshot snapshot, string idPrefix, CancellationToken cancellation)
    {
        var options = new CompilationWithAnalyzersOptions(
            new([]),
            null,
            concurrentAnalysis: false,
            logAnalyzerExecutionTime: false
        );
        var found = await snapshot
            .Compilation.WithAnalyzers(Rules, options)
            .GetAllDiagnosticsAsync(cancellation)
            .ConfigureAwait(false);
        var shown = found
            .Concat(snapshot.GeneratorDiagnostics)
            .Where(diagnostic => diagnostic is { Severity: not DiagnosticSeverity.Hidden, IsSuppressed: false })
            .Select(diagnostic => (Diagnostic: diagnostic, Span: snapshot.SpanOf(diagnostic.Location)))
            .ToList();

        // An error in generated code follows from one of the user's.
        if (shown.Exists(item => IsError(item.Diagnostic) && item.Span is not null))
            shown.RemoveAll(item => item.Diagnostic.Location.SourceTree.IsGenerated());
        var sorted = shown
            .OrderByDescending(item => item.Diagnostic.Severity)
            .ThenBy(item => item.Span?.File, StringComparer.Ordinal)
            .ThenBy(item => item.Span?.Start)
            .ThenBy(item => MessageOf(item.Diagnostic), StringComparer.Ordinal)
            .Take(MaxFindings);
        return [.. sorted.Select((item, index) => Place(snapshot, item.Diagnostic, item.Span, $"{idPrefix}{index}"))];
    }

    static Finding Place(Snapshot snapshot, Diagnostic diagnostic, SourceSpan? span, string id)
    {
        var finding = new Finding(
            diagnostic.Id,
            diagnostic.Severity.ToString().ToLowerInvariant(),
            MessageOf(diagnostic),
            span
        );
        if (span is null)
            return finding;

        var tree = snapshot.Files[span.File];
        var context = new FixContext(snapshot.SemanticsOf(tree), diagnostic);
        var fixes = FixCatalog
            .For(context)
            .Select(fix => new FixOffer($"{id}:{fix.Key}", fix.Title) { Tree = tree, Changes = fix.Changes });
        finding = finding with { Fixes = [.. fixes] };

        var type = context.Class is { } part ? context.SemanticModel.GetDeclaredSymbol(part) : null;
        if (type is null || snapshot.GraphOf(ModelTypes.IdOf(type)) is not { } graph)
            return finding;

        var marked = graph
            .Elements.Where(element =>
                element.Span is { } place
                && place.File == span.File
                && place.Start <= span.Start
                && span.End <= place.End
            )
            .Where(element => element is not ArcElement { Syntax: EnumMemberDeclarationSyntax });
        return finding with { Model = graph.Id, Elements = [.. marked.Select(element => element.Id)] };
    }
}

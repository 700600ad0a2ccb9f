using Microsoft.CodeAnalysis;

namespace Devs.Workbench.Designing;

/// <summary>The severities that .editorconfig files set, so that the picture shows what a build reports.</summary>
internal sealed class EditorConfigs : SyntaxTreeOptionsProvider
{
    const string Name = ".editorconfig";

    readonly ProjectFolder folder;
    readonly AnalyzerConfigSet configs;

    public EditorConfigs(ProjectFolder folder)
    {
        this.folder = folder;
        var inside = folder.List(".cs").Select(path => Path.GetDirectoryName(folder.FullPathOf(path))!).Distinct();
        var files = inside
            .SelectMany(AndParents)
            .Distinct()
            .Select(path => Path.Combine(path, Name))
            .Where(File.Exists);
        configs = AnalyzerConfigSet.Create(
            files.Select(path => AnalyzerConfig.Parse(File.ReadAllText(path), path)).ToList()
        );
    }

    public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) =>
        GeneratedKind.Unknown;

    public override bool TryGetDiagnosticValue(
        SyntaxTree tree,
        string diagnosticId,
        CancellationToken cancellationToken,
        out ReportDiagnostic severity
    ) =>
        configs
            .GetOptionsForSourcePath(folder.FullPathOf(tree.FilePath))
            .TreeOptions.TryGetValue(diagnosticId, out severity);

    public override bool TryGetGlobalDiagnosticValue(
        string diagnosticId,
        CancellationToken cancellationToken,
        out ReportDiagnostic severity
    )
    {
        severity = ReportDiagnostic.Default;
        return false;
    }

    static IEnumerable<string> AndParents(string? path)
    {
        for (; path is not null; path = Path.GetDirectoryName(path))
            yield return path;
    }
}

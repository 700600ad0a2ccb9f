using System.Collections.Immutable;
using Devs.CodeFixes;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Devs.Analyzers.Tests.Fixes;

/// <summary>Applies code fixes as an editor would.</summary>
static class CodeFixRunner
{
    static readonly ModelFixProvider Provider = new();

    /// <summary>
    /// The text after the fix with this title has been applied to the first fault of a rule, or its kind to all of
    /// them.
    /// </summary>
    public static async Task<string> Fix(
        string source,
        string rule,
        string title,
        bool all = false,
        params MetadataReference[] references
    )
    {
        using var workspace = new AdhocWorkspace();
        var document = workspace
            .AddProject("Models", LanguageNames.CSharp)
            .WithCompilationOptions(Build.DefaultOptions)
            .WithMetadataReferences([.. Build.Framework, .. references])
            .AddAnalyzerReference(new Generator())
            .AddDocument("Others.cs", Build.Usings + Models.Processor, filePath: "Others.cs")
            .Project.AddDocument("File0.cs", SourceText.From(source), filePath: "File0.cs");
        var tree = (await document.GetSyntaxTreeAsync())!;
        var found = (await new Build(source, Models.Processor) { References = references }.Diagnostics())
            .Where(diagnostic => diagnostic.Id == rule)
            .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
            .Select(diagnostic =>
                Diagnostic.Create(
                    new(rule, "Title", "Message", "Category", DiagnosticSeverity.Warning, true),
                    Location.Create(tree, diagnostic.Location.SourceSpan),
                    diagnostic.Properties
                )
            )
            .ToList();
        Assert.Contains(rule, Provider.FixableDiagnosticIds);
        Assert.NotEmpty(found);

        List<CodeAction> actions = [];
        await Provider.RegisterCodeFixesAsync(new(document, found[0], (offered, _) => actions.Add(offered), default));
        Assert.Contains(title, actions.Select(offered => offered.Title));
        var action = actions.First(offered => offered.Title == title);
        if (all)
            action = (
                await Provider
                    .GetFixAllProvider()
                    .GetFixAsync(
                        new(
                            document,
                            Provider,
                            FixAllScope.Project,
                            action.EquivalenceKey,
                            [rule],
                            new Found(found),
                            default
                        )
                    )
            )!;

        var changed = (await action.GetOperationsAsync(default))
            .OfType<ApplyChangesOperation>()
            .Single()
            .ChangedSolution;
        return (await changed.GetDocument(document.Id)!.GetTextAsync()).ToString();
    }

    sealed class Generator : AnalyzerReference
    {
        readonly ImmutableArray<ISourceGenerator> generators = [new ModelGenerator().AsSourceGenerator()];

        public override string FullPath => "Devs.Analyzers";

        public override object Id => FullPath;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => generators;
    }

    sealed class Found(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project,
            CancellationToken cancellationToken
        ) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document,
            CancellationToken cancellationToken
        ) => Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project,
            CancellationToken cancellationToken
        ) => Task.FromResult<IEnumerable<Diagnostic>>([]);
    }
}

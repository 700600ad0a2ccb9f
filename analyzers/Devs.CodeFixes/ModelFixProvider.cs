using System.Composition;
using Devs.Editing.Fixes;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Devs.CodeFixes;

/// <summary>
/// Offers the code fixes. Each is a set of text changes, so that "fix all" can merge those of a file.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ModelFixProvider)), Shared]
public sealed class ModelFixProvider : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [
        "DEVS002",
        "DEVS004",
        "DEVS005",
        "DEVS006",
        "DEVS007",
        "DEVS011",
        "DEVS012",
        "DEVS014",
        "DEVS017",
        "DEVS021",
        "DEVS026",
        "DEVS027",
        "DEVS030",
        "DEVS035",
        "DEVS101",
        "DEVS102",
        "DEVS104",
        "DEVS105",
        "DEVS106",
        "DEVS107",
        "DEVS108",
        "CS0182",
    ];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(FixAllInDocumentAsync);

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var document = context.Document;
        var semanticModel = await document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        if (semanticModel is null)
            return;

        foreach (var diagnostic in context.Diagnostics)
        {
            foreach (var fix in FixCatalog.For(new(semanticModel, diagnostic)))
            {
                var action = CodeAction.Create(
                    fix.Title,
                    token => TextChanges.ApplyAsync(document, fix.Changes, token),
                    fix.Key
                );
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }

    static async Task<Document?> FixAllInDocumentAsync(
        FixAllContext context,
        Document document,
        ImmutableArray<Diagnostic> diagnostics
    )
    {
        var semanticModel = await document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        List<TextChange> changes = [];
        foreach (var diagnostic in diagnostics.OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start))
        {
            var fixes = FixCatalog.For(new(semanticModel!, diagnostic));
            if (fixes.FirstOrDefault(fix => fix.Key == context.CodeActionEquivalenceKey) is { } chosen)
                changes.AddRange(chosen.Changes);
        }

        return await TextChanges.ApplyAsync(document, changes, context.CancellationToken).ConfigureAwait(false);
    }
}

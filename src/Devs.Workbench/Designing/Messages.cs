using Devs.Editing.Edits;
using Devs.Editing.Graphs;

namespace Devs.Workbench.Designing;

// Web/src/api/design.ts says what each member means.

internal sealed record Design(int Revision, string Status, string Name)
{
    public string? Problem { get; init; }

    public IReadOnlyList<ModelEntry> Models { get; init; } = [];

    public IReadOnlyList<PaletteEntry> Palette { get; init; } = [];

    public IReadOnlyList<string> Types { get; init; } = [];

    public IReadOnlyList<string> Files { get; init; } = [];

    public IReadOnlyList<Finding> Diagnostics { get; init; } = [];

    public bool Checking { get; init; }

    public string? Undo { get; init; }

    public string? Redo { get; init; }
}

internal sealed record DesignChanged(int Revision, string Status, bool Checking);

internal sealed record FileText(string Path, string Text, int Revision);

internal sealed record EditRequest(int Revision, IReadOnlyList<Edit> Edits, bool Preview = false);

internal sealed record EditResult(
    int Revision,
    string? Created,
    IReadOnlyList<RemovedElement> Removed,
    IReadOnlyList<ChangedLines> Changes
);

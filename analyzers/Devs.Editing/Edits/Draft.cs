namespace Devs.Editing.Edits;

/// <summary>A snapshot and the changes that are waiting to be made to it.</summary>
internal sealed class Draft(Snapshot start)
{
    readonly List<(SyntaxTree Tree, TextChange Change)> changes = [];
    readonly HashSet<SyntaxNode> removals = [];

    public Snapshot Snapshot { get; private set; } = start;

    public void Change(SyntaxTree tree, params IEnumerable<TextChange> more) =>
        changes.AddRange(more.Select(change => (tree, change)));

    public void Replace(SyntaxNode node, string text) => Change(node.SyntaxTree, new TextChange(node.Span, text));

    /// <summary>False if the node is being removed already.</summary>
    public bool Remove(SyntaxNode node) => removals.Add(node);

    public bool IsRemoving(SyntaxNode node) => removals.Contains(node);

    public void SetFile(string path, string text)
    {
        ThrowUnlessWritable(path);
        Snapshot = Snapshot.With([new(path, text)]);
    }

    /// <summary>Makes the waiting changes. Nodes and symbols from before then belong to the old snapshot.</summary>
    public void Commit()
    {
        foreach (var nodes in removals.GroupBy(node => node.SyntaxTree))
            Change(nodes.Key, Removal.Of([.. nodes]));

        Dictionary<string, string?> texts = [];
        foreach (var file in changes.GroupBy(item => item.Tree, item => item.Change))
        {
            var text = file.Key.GetText().WithChanges(InOrder(file)).ToString();
            if (text == file.Key.ToString())
                continue;

            ThrowUnlessWritable(file.Key.FilePath);
            texts[file.Key.FilePath] = text;
        }

        changes.Clear();
        removals.Clear();
        if (texts.Count != 0)
            Snapshot = Snapshot.With(texts);
    }

    // A change inside text that goes is moot.
    static List<TextChange> InOrder(IEnumerable<TextChange> unordered)
    {
        List<TextChange> ordered = [];
        foreach (
            var change in unordered
                .OrderBy(change => change.Span.Start)
                .ThenBy(change => !change.Span.IsEmpty)
                .ThenByDescending(change => change.Span.End)
        )
        {
            var end = ordered is [.., var last] ? last.Span.End : 0;
            if (change.Span.Start >= end)
                ordered.Add(change);
            else if (change.Span.End > end)
                ordered.Add(new(TextSpan.FromBounds(end, change.Span.End), change.NewText!));
        }

        return ordered;
    }

    void ThrowUnlessWritable(string path)
    {
        if (!Snapshot.Settings.CanWrite(path))
            throw new EditException($"This would change {path}, which is outside the project's folder.");
    }
}

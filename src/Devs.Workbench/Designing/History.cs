namespace Devs.Workbench.Designing;

/// <summary>One step of undo: the bytes of its files before and after.</summary>
internal sealed record Step(string Title, IReadOnlyList<FileChange> Changes)
{
    public Step Reversed() => new(Title, [.. Changes.Select(change => change.Reversed())]);
}

/// <summary>The steps that can be undone and redone. Each list has the next step last, ready to be written.</summary>
internal sealed class History
{
    const int MaxSteps = 500;

    readonly List<Step> undos = [];
    readonly List<Step> redos = [];

    public Step? Undo => undos.LastOrDefault();

    public Step? Redo => redos.LastOrDefault();

    public void Did(Step step)
    {
        redos.Clear();
        undos.Add(step.Reversed());
        if (undos.Count > MaxSteps)
            undos.RemoveAt(0);
    }

    public void Undid() => Move(undos, redos);

    public void Redid() => Move(redos, undos);

    /// <summary>
    /// Drops the steps that would overwrite another program's change, and those that lie beyond them.
    /// </summary>
    public void Forget(IReadOnlyCollection<string> changedPaths)
    {
        foreach (var steps in new[] { undos, redos })
            steps.RemoveRange(
                0,
                1 + steps.FindLastIndex(step => step.Changes.Any(change => changedPaths.Contains(change.Path)))
            );
    }

    static void Move(List<Step> from, List<Step> to)
    {
        to.Add(from[^1].Reversed());
        from.RemoveAt(from.Count - 1);
    }
}

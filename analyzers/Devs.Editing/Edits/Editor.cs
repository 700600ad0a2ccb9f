using System.Text.RegularExpressions;

namespace Devs.Editing.Edits;

/// <summary>An element that an edit takes away.</summary>
internal sealed record RemovedElement(string Model, string Element, string Label);

/// <summary>What a series of edits comes to. Nothing has been written yet.</summary>
internal sealed record EditOutcome(
    Snapshot Snapshot,
    string Title,
    string? Created,
    IReadOnlyList<RemovedElement> Removed
);

/// <summary>Makes edits, and refuses those that would add an error.</summary>
internal static class Editor
{
    public static EditOutcome Apply(Snapshot start, IReadOnlyList<Edit> edits)
    {
        var draft = new Draft(start);
        string? created = null;
        foreach (var edit in edits)
        {
            created = Make(draft, edit);
            draft.Commit();
        }

        var end = draft.Snapshot;
        if (!edits.All(edit => edit is SetFile or SetBody))
            ErrorCheck.ThrowIfWorse(start, end);
        var removed = edits.Any(edit => edit is Remove) ? RemovedBy(start, end) : [];
        return new(end, TitleOf(edits, created), created, removed);
    }

    public static EditOutcome Apply(Snapshot start, FixOffer fix)
    {
        var draft = new Draft(start);
        var semantics = start.SemanticsOf(fix.Tree!);
        draft.Change(
            fix.Tree!,
            fix.Changes.Select(change => new TextChange(
                change.Span,
                ShortNames.Shorten(change.NewText!, semantics, change.Span.Start)
            ))
        );
        draft.Commit();
        return new(draft.Snapshot, fix.Title, null, []);
    }

    static string? Make(Draft draft, Edit edit)
    {
        switch (edit)
        {
            case SetFile file when draft.Snapshot.Files.ContainsKey(file.Path):
                draft.SetFile(file.Path, file.Text.Replace("\r\n", "\n"));
                return null;
            case SetFile file:
                throw new EditException($"{file.Path} is not one of the project's C# files.");
            case AddModel model:
                return NewModel.Add(draft, model);
            case ModelEdit change:
                return Make(Open(draft, change.Model), change);
            default:
                throw new EditException("The edits undo, redo and applyFix must each come alone.");
        }
    }

    static ModelScope Open(Draft draft, string id)
    {
        if (draft.Snapshot.Files.Values.FirstOrDefault(Snapshot.IsBroken) is { } broken)
            throw new EditException($"{broken.FilePath} has a syntax error. Mend that first, or undo.");

        var scope = new ModelScope(draft, id);
        return scope.Graph.ReadOnly is { } why
            ? throw new EditException($"{scope.Graph.Name} is only for viewing. {why}.")
            : scope;
    }

    static string? Make(ModelScope model, ModelEdit edit) =>
        edit switch
        {
            SetBody body => MemberEdits.SetBody(model, body),
            AddPort port => MemberEdits.AddPort(model, port),
            SetPort port => MemberEdits.SetPort(model, port),
            AddVariable variable => MemberEdits.AddVariable(model, variable),
            SetVariable variable => MemberEdits.SetVariable(model, variable),
            AddComponent component => ComponentEdits.Add(model, component),
            SetArgument argument => ComponentEdits.SetArgument(model, argument),
            AddCoupling coupling => CouplingEdits.Add(model, coupling),
            SetCoupling coupling => CouplingEdits.Set(model, coupling),
            SetSelect select => CouplingEdits.SetSelect(model, select),
            AddPhase phase => PhaseEdits.Add(model, phase),
            SetPhase phase => PhaseEdits.Set(model, phase),
            AddArc arc => new ArcEdits(model).Add(arc),
            SetArc arc => new ArcEdits(model).Set(arc),
            Rename rename => Renaming.Apply(model, rename),
            Remove remove => Cascade.Remove(model, remove),
            _ => throw new ArgumentOutOfRangeException(nameof(edit)),
        };

    static List<RemovedElement> RemovedBy(Snapshot start, Snapshot end)
    {
        var touched = start.ModelsIn(end.FilesChangedSince(start));
        return
        [
            .. from id in touched.Select(ModelTypes.IdOf)
            let kept = (end.GraphOf(id)?.Elements ?? []).ToLookup(KeyOf)
            from twins in start.GraphOf(id)!.Elements.GroupBy(KeyOf)
            from element in twins
                .OrderBy(twin => !kept[twins.Key].Any(other => other.Caption == twin.Caption))
                .Skip(kept[twins.Key].Count())
            select new RemovedElement(id, element.Id, $"{element.Category} {element.Caption}"),
        ];

        // Twins are numbered anew when one of them goes.
        static string KeyOf(Element element) => element.Id.Split('#')[0];
    }

    // AddComponent, which made "component:queue", reads as "Add component queue".
    static string TitleOf(IReadOnlyList<Edit> edits, string? created)
    {
        if (edits is not [var edit])
            return $"{edits.Count} edits";

        var verb = Regex.Replace(edit.GetType().Name, "(?<=.)[A-Z]", letter => " " + letter.Value.ToLowerInvariant());
        var subject = edit switch
        {
            SetFile file => file.Path,
            Remove remove => remove.Element.Replace(':', ' '),
            Rename rename => $"to {rename.Name}",
            _ => created?.Split(':').Last(),
        };
        return $"{verb} {subject}".TrimEnd().Replace("->", " → ");
    }
}

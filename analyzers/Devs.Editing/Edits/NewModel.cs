namespace Devs.Editing.Edits;

/// <summary>Writes the file of a new model.</summary>
internal static class NewModel
{
    public static string Add(Draft draft, AddModel edit)
    {
        var snapshot = draft.Snapshot;
        var name = Snippets.Name(edit.Name);
        var path = name + ".cs";
        if (snapshot.Files.Keys.Contains(path, StringComparer.OrdinalIgnoreCase))
            throw new EditException($"The project has a file {path} already. Choose another name.");

        // It joins the namespace that most models are in.
        var spaces = snapshot
            .Models.Select(type => type.ContainingNamespace)
            .GroupBy(space => space.IsGlobalNamespace ? "" : space.ToDisplayString());
        var space = spaces.OrderByDescending(group => group.Count()).FirstOrDefault()?.Key ?? "";
        var id = space.Length == 0 ? name : $"{space.Replace("@", "")}.{name}";
        if (snapshot.Compilation.Assembly.GetTypeByMetadataName(id) is not null)
            throw new EditException($"The project has a type {name} already. Choose another name.");

        var (marker, members) = edit.Kind switch
        {
            "coupled" => ("Coupled", ""),
            "atomic" => (
                "Atomic",
                Lines.Indent(PhaseEdits.NewEnum("Phase", "    ", Snippets.Name(edit.Phase ?? "Idle")), "    ") + "\n"
            ),
            _ => throw new EditException($"A new model is 'atomic' or 'coupled', not '{edit.Kind}'."),
        };
        var heading = space.Length == 0 ? "" : $"namespace {space};\n\n";
        draft.SetFile(
            path,
            $"using Devs;\n\n{heading}[{marker}]\npublic sealed partial class {name}\n{{\n{members}}}\n"
        );
        return id;
    }
}

using System.Text.Json;
using Devs.Editing.Edits;
using Devs.Editing.Graphs;
using Devs.Files;

namespace Devs.Workbench.Designing;

/// <summary>The side file of box positions. If it is lost or damaged, the page lays the boxes out again.</summary>
internal sealed class LayoutFile(ProjectFolder folder)
{
    public const string Name = "devs-layout.json";

    const int MaxPositions = 10_000;
    const double MaxCoordinate = 1e7;

    public Dictionary<string, Position> Of(string model) => Read().GetValueOrDefault(model) ?? [];

    public void Merge(string model, IReadOnlyDictionary<string, Position> positions)
    {
        if (!positions.Values.All(IsSound))
            throw new ApiException(400, "A position needs an x and a y between -10,000,000 and 10,000,000.");

        var all = Read();
        var own = all[model] = all.GetValueOrDefault(model) ?? [];
        foreach (var (element, position) in positions)
            own[element] = new(Math.Round(position.X), Math.Round(position.Y));
        if (own.Count > MaxPositions)
            throw new ApiException(400, "A model can have at most 10,000 positions.");
        if (!folder.Holds(Name))
            throw new ApiException(400, $"{Name} leads outside the project's folder, so positions are not saved.");

        try
        {
            WholeFile.Write(folder.FullPathOf(Name), TextOf(all));
        }
        catch (IOException fault)
        {
            throw new ApiException(409, fault.Message);
        }
    }

    /// <summary>Gives what was renamed its old place. The old name keeps it too, for undo.</summary>
    public void Follow(Rename rename, string newId)
    {
        var old = Of(rename.Model);
        try
        {
            if (rename.Element is null && old.Count != 0)
                Merge(newId, old);
            else if (rename.Element is not null && old.TryGetValue(rename.Element, out var position))
                Merge(rename.Model, new Dictionary<string, Position> { [newId] = position });
        }
        catch (ApiException)
        {
            // The code has been renamed, and only a box's place is lost.
        }
    }

    static bool IsSound(Position? position) =>
        position is not null && Math.Abs(position.X) <= MaxCoordinate && Math.Abs(position.Y) <= MaxCoordinate;

    // Sorted, with one box a line, so that it merges well in version control.
    static string TextOf(Dictionary<string, Dictionary<string, Position>> all)
    {
        var models = Members(all, "  ", boxes =>
            $"{{\n{Members(boxes, "    ", box => JsonSerializer.Serialize(box, Json.Options))}\n  }}"
        );
        return $"{{\n{models}\n}}\n";

        static string Members<T>(Dictionary<string, T> members, string indent, Func<T, string> write) =>
            string.Join(
                ",\n",
                members
                    .OrderBy(member => member.Key, StringComparer.Ordinal)
                    .Select(member => $"{indent}{JsonSerializer.Serialize(member.Key)}: {write(member.Value)}")
            );
    }

    Dictionary<string, Dictionary<string, Position>> Read()
    {
        try
        {
            var path = folder.FullPathOf(Name);
            if (!File.Exists(path) || !folder.Holds(Name))
                return [];

            var all = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, Position>?>>(
                File.ReadAllText(path),
                Json.Options
            );
            return all?.Where(model => model.Value?.Values.All(IsSound) == true)
                .ToDictionary(model => model.Key, model => model.Value!)
                ?? [];
        }
        catch (Exception fault) when (fault is JsonException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}

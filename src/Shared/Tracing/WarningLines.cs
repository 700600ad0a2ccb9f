using Devs.Inspection;

namespace Devs.Tracing;

/// <summary>Lets a run's summary, its report and the tool word the models' warnings alike.</summary>
internal static class WarningLines
{
    const int MaxListed = 20;

    /// <summary>A sentence for each warning or, if there are too many, for some of each kind.</summary>
    public static List<string> Of(IReadOnlyList<ModelWarning> warnings)
    {
        // A thousand stations with one mistake must not crowd out another mistake.
        var listed = warnings
            .Index()
            .GroupBy(warning => KindOf(warning.Item))
            .SelectMany(kind => kind.Select((warning, turn) => (warning.Index, Turn: turn)))
            .OrderBy(warning => warning.Turn)
            .Take(MaxListed)
            .Select(warning => warning.Index);

        List<string> lines = [.. listed.Order().Select(index => $"{TraceText.OneLine(warnings[index].ToString())}.")];
        if (warnings.Count > MaxListed)
            lines.Add(Invariant($"There are {warnings.Count - MaxListed:N0} more warnings."));
        return lines;
    }

    // Messages of one kind differ in their numbers.
    static string KindOf(ModelWarning warning) => string.Concat(warning.Message.Where(char.IsLetter));
}

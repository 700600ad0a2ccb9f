using Devs.Inspection;

namespace Devs.Library.Sources;

/// <summary>Warns where a checkpoint of format 1 has left the items of a warm-up in the count of a source.</summary>
internal static class OldCounts
{
    public static void Watch(DevsModel source)
    {
        var root = source.Root();
        root.WarnIf(nameof(OldCounts), () => Describe(root));
    }

    // The file does not record a warm-up, but a level that was restarted gives it away.
    static string? Describe(DevsModel root)
    {
        var models = root.Inspect().AndDescendants().ToList();
        if (models.Find(model => model is ISource { HasOldCount: true }) is not { } source)
            return null;

        var search = new StateSearch(new StateCodecs());
        models.ForEach(model => search.Codecs.Include(model).Visit(model, search));
        if (!search.Find<Level>().Any(level => level.Since > 0))
            return null;
        return $"its checkpoint is of format 1, so the Created of sources such as {source.ModelPath} includes any "
            + "warm-up, unlike other statistics; call ResetStatistics to restart them all";
    }
}

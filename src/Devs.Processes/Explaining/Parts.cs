using Devs.Reflection;

namespace Devs.Processes;

/// <summary>Finds the resources and other parts that a model's members hold, at any depth.</summary>
internal static class Parts
{
    // Filling a catalog takes far longer than a search, and a run may have many models of one class.
    [ThreadStatic]
    static StateCodecs? codecs;

    public static List<TPart> Find<TPart>(ProcessModel model) => Search(model, keepsPaths: false).Find<TPart>();

    /// <summary>Such as <c>wards[2].Beds</c>, or null if no member leads to the part.</summary>
    public static string? PathOf(ProcessModel model, ProcessPart part)
    {
        var search = Search(model, keepsPaths: true);
        search.Complete();
        return search.PathOf(part);
    }

    static StateSearch Search(ProcessModel model, bool keepsPaths)
    {
        codecs ??= ReflectionCodecs.Create();
        var search = new StateSearch(codecs)
        {
            KeepsPaths = keepsPaths,
            Skips = static value => StateSearch.IsOutsideState(value) || value is Scheduler or TaskNode,
        };
        codecs.Visit(model, search);
        return search;
    }
}

using Devs.Inspection;
using Devs.Tracing.Describing;

namespace Devs.Tracing.Recording;

/// <summary>Refuses a filter that would give an empty trace by mistake.</summary>
internal static class FilterCheck
{
    public static void ThrowIfWrong(TraceFilter filter, DevsModel root)
    {
        if (ProblemOf(filter, root) is { } problem)
            throw new ArgumentException(problem, nameof(filter));
    }

    public static string? ProblemOf(TraceFilter filter, DevsModel root)
    {
        if (!(filter.From >= 0 && filter.From <= filter.Until))
            return Invariant($"A trace cannot run from {filter.From} until {filter.Until}.");

        foreach (var path in filter.Models.Where(path => !new PathPattern(path).HasWildcard))
        {
            var found = PathSearch.Find(root, path, out var problem);
            if (found is not DevsModel)
                return $"Cannot trace {path}: {(found is null ? problem : "it is a port, not a model")}. For a model that is added later, use a path with *.";
        }

        return null;
    }
}

using Devs.Inspection;

namespace Devs.Processes;

/// <summary>Lists the processes of a model.</summary>
public static class ProcessListing
{
    /// <summary>
    /// A new list of the processes that are alive, the oldest first, with what each holds and the line at which it
    /// waits. Call it between runs or rounds. It does not change the run.
    /// </summary>
    public static IReadOnlyList<ProcessStatus> ListProcesses(this ProcessModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var scheduler = model.Scheduler;
        var roots = scheduler.Alive;
        var claims = ResourcesOf(model, roots)
            .SelectMany(resource => resource.HeldRequests)
            .Where(request => request is not Usage)
            .OrderBy(request => request.Serial)
            .ToLookup(request => request.Root);
        return Array.ConvertAll(roots, StatusOf);

        ProcessStatus StatusOf(Frame root)
        {
            var held = claims[root]
                .Select(claim => Steps.Of(claim, ProcessStepKind.Seizes, $"holds {Steps.Amount(claim)}"));
            var waits = WaitTree.LeavesOf(root).SelectMany(wait => Steps.OfWaiting(scheduler, wait));
            return new(WaitTree.ProcessOf(root), [.. held, .. waits]);
        }
    }

    // A resource that only a local variable holds is found if someone waits for it.
    static IEnumerable<Resource> ResourcesOf(ProcessModel model, Frame[] roots)
    {
        if (roots.All(root => root.Awaited is null))
            return [];

        var awaited = roots.SelectMany(WaitTree.LeavesOf).OfType<Request>().Select(request => request.Resource);
        return Parts.Find<Resource>(model).Union(awaited);
    }
}

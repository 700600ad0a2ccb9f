using Devs.Inspection;

namespace Devs.Reports.Summarising;

/// <summary>Follows the processes of one model, in memory that grows only with those that are alive.</summary>
/// <param name="onHeld">Takes how a resource stood from one time to another.</param>
internal sealed class ProcessSummary(Action<ResourceLoad, double, double> onHeld)
{
    // Each step has its place in the trace beside it, since a dictionary forgets the order.
    readonly Dictionary<string, (long Place, ProcessRecord Start)> alive = [];
    readonly Dictionary<long, (long Place, ProcessRecord Begin)> open = [];
    readonly Dictionary<string, ResourceLoad> resources = [];
    List<ProcessRecord>? standing;
    long count;

    /// <summary>The starts, waits and claims that still held when the report begins.</summary>
    public IReadOnlyList<ProcessRecord> Standing => standing ?? Outstanding();

    public IEnumerable<ResourceLoad> Resources => resources.Values;

    /// <summary>Takes a step that only leads up to the report, which begins at the given time.</summary>
    public void Skip(ProcessRecord record, double start) => Apply(record, start);

    public void Add(ProcessRecord record)
    {
        standing ??= Outstanding();
        Apply(record, record.Time);
    }

    /// <summary>Accounts for the time since each resource last changed.</summary>
    public void Settle(double now)
    {
        foreach (var resource in resources.Values)
            Settle(resource, now);
    }

    List<ProcessRecord> Outstanding() =>
        [.. alive.Values.Concat(open.Values).OrderBy(step => step.Item1).Select(step => step.Item2)];

    void Apply(ProcessRecord record, double now)
    {
        var step = record.Step;
        count++;
        if (step.Kind == ProcessStepKind.Starts)
            alive[step.Process] = (count, record);
        else if (step.Kind == ProcessStepKind.Ends)
            alive.Remove(step.Process);

        if (open.Remove(step.Wait, out var ended))
            Count(ended.Begin.Step, sign: -1, now);
        if (step.Kind is not (ProcessStepKind.Waits or ProcessStepKind.Seizes or ProcessStepKind.Uses))
            return;
        open[step.Wait] = (count, record);
        Count(step, sign: 1, now);
    }

    void Count(ProcessStep step, int sign, double now)
    {
        if (step.Resource is not { } name)
            return;

        if (!resources.TryGetValue(name, out var resource))
        {
            resource = new(name) { Since = now };
            resources.Add(name, resource);
        }

        Settle(resource, now);
        if (step.Kind == ProcessStepKind.Waits)
            resource.Waiting += sign;
        else
            resource.Held += sign * step.Units;
    }

    // What a resource passes through within an instant is no part of its history.
    void Settle(ResourceLoad resource, double now)
    {
        if (now <= resource.Since)
            return;
        onHeld(resource, resource.Since, now);
        resource.HeldTime += resource.Held * (now - resource.Since);
        resource.WaitingTime += resource.Waiting * (now - resource.Since);
        resource.LongestQueue = Math.Max(resource.LongestQueue, resource.Waiting);
        resource.Since = now;
    }
}

/// <summary>How many units of a resource are held, and how many requests wait for it.</summary>
internal sealed class ResourceLoad(string name)
{
    public string Name => name;

    public long Held { get; set; }

    public long Waiting { get; set; }

    public double Since { get; set; }

    /// <summary>The integral of <see cref="Held"/> over the time of the report.</summary>
    public double HeldTime { get; set; }

    /// <summary>The same for <see cref="Waiting"/>.</summary>
    public double WaitingTime { get; set; }

    public long LongestQueue { get; set; }
}

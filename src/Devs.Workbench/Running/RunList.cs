using System.Globalization;
using Devs.Workbench.Protocol;

namespace Devs.Workbench.Running;

/// <summary>The runs that have been submitted and not deleted.</summary>
internal sealed class RunList(ProjectBuilder builder, OpenProject project, EventHub events) : IAsyncDisposable
{
    const int MaxRuns = 8;

    readonly Lock gate = new();
    readonly List<Run> all = [];
    long lastId;

    public Run this[string id]
    {
        get
        {
            lock (gate)
                return all.Find(run => run.Id == id) ?? throw new ApiException(404, $"There is no run {id}.");
        }
    }

    public List<RunSummary> Summaries()
    {
        lock (gate)
        {
            var states = all.Select(run => run.State);
            return [.. states.Select(state => new RunSummary(state.Id, state.Model, state.Status, state.Version))];
        }
    }

    /// <summary>A dead run gives way to a new one.</summary>
    public async Task<Run> Start(RunRequest request)
    {
        Run started;
        Run? displaced = null;
        lock (gate)
        {
            if (all.Count == MaxRuns)
            {
                displaced = all.Find(run => run.State.Status == RunStatus.Dead)
                    ?? throw new ApiException(409, $"There are {MaxRuns} runs already. Delete one first.");
                all.Remove(displaced);
            }

            var id = (++lastId).ToString(CultureInfo.InvariantCulture);
            all.Add(started = new(id, request, project, builder, Publish));
        }

        Publish();
        if (displaced is not null)
            await displaced.DisposeAsync();
        return started;
    }

    public async Task End(string id)
    {
        Run run;
        lock (gate)
            all.Remove(run = this[id]);

        Publish();
        await run.DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        List<Run> left;
        lock (gate)
        {
            left = [.. all];
            all.Clear();
        }

        foreach (var run in left)
            await run.DisposeAsync();
    }

    // Under the lock, so that an older list cannot replace a newer one.
    void Publish()
    {
        lock (gate)
            events.Publish("run", Summaries());
    }
}

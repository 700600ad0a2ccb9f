using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Devs.Workbench.Serving;

/// <summary>
/// Keeps the newest event of each name. A slow reader skips those in between, so it never holds up a run.
/// </summary>
internal sealed class EventHub
{
    readonly Lock gate = new();
    readonly Dictionary<string, Published> newest = [];
    TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    long serial;

    public void Publish(string name, object payload)
    {
        var json = JsonSerializer.Serialize(payload, Json.Options);
        lock (gate)
        {
            newest[name] = new(name, json, ++serial);
            changed.SetResult();
            changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    /// <summary>The newest event of each name, and then each later one, until <paramref name="stop"/> throws.</summary>
    public async IAsyncEnumerable<Published> Read([EnumeratorCancellation] CancellationToken stop)
    {
        long seen = 0;
        while (true)
        {
            List<Published> fresh;
            Task next;
            lock (gate)
            {
                fresh = [.. newest.Values.Where(item => item.Serial > seen).OrderBy(item => item.Serial)];
                seen = serial;
                next = changed.Task;
            }

            foreach (var item in fresh)
                yield return item;
            await next.WaitAsync(stop);
        }
    }

    public sealed record Published(string Name, string Json, long Serial);
}

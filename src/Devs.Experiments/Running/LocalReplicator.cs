using System.Collections.Concurrent;

namespace Devs.Experiments.Running;

/// <summary>Runs jobs on threads of its own, since a long run would starve the thread pool.</summary>
internal sealed class LocalReplicator(int threads, Func<ReplicationJob, CancellationToken, Replication> replicate)
    : IReplicator
{
    public Task RunAsync(
        IReadOnlyList<ReplicationJob> jobs,
        Action<ReplicationJob, Replication> report,
        CancellationToken cancellationToken
    )
    {
        var waiting = new ConcurrentQueue<ReplicationJob>(jobs);
        var workers = new Task[Math.Min(jobs.Count, threads)];
        for (var index = 0; index < workers.Length; index++)
        {
            workers[index] = Task.Factory.StartNew(
                Work,
                cancellationToken,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        return Task.WhenAll(workers);

        void Work()
        {
            while (waiting.TryDequeue(out var job))
            {
                cancellationToken.ThrowIfCancellationRequested();
                var run = replicate(job, cancellationToken);
                if (run.IsEndless)
                    throw new InvalidOperationException(run.Error);
                report(job, run);
            }
        }
    }
}

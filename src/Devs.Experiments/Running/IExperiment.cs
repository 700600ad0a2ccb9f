namespace Devs.Experiments.Running;

/// <summary>One replication that is to be run, at the point of this index.</summary>
internal readonly record struct Job(int Point, int Number);

/// <summary>An experiment, for code that does not know its types.</summary>
internal interface IExperiment
{
    int Threads { get; }

    /// <exception cref="InvalidOperationException">A setting is wrong.</exception>
    Definition Define();

    /// <summary>Runs one job on this thread. It throws only when it is cancelled.</summary>
    Replication Replicate(Job job, CancellationToken cancellation);
}

/// <summary>Runs jobs somewhere.</summary>
internal interface IReplicator
{
    /// <summary>Reports each job exactly once, from any thread.</summary>
    Task RunAsync(IReadOnlyList<Job> jobs, Action<Job, Replication> report, CancellationToken cancellation);
}

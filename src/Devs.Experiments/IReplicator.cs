namespace Devs.Experiments;

/// <summary>Runs the replications of an experiment somewhere, such as in other processes.</summary>
public interface IReplicator
{
    /// <summary>Runs some jobs, each through the <c>Replicate</c> of the experiment or optimization.</summary>
    /// <param name="jobs">The jobs, in the best order to start them. There may be none.</param>
    /// <param name="report">Takes the result of each job exactly once, on any thread and in any order.</param>
    /// <param name="cancellationToken">Ends the experiment.</param>
    Task RunAsync(
        IReadOnlyList<ReplicationJob> jobs,
        Action<ReplicationJob, Replication> report,
        CancellationToken cancellationToken
    );
}

/// <summary>One replication that is to be run.</summary>
/// <param name="Point">The index of its point.</param>
/// <param name="Number">Its number at that point, from 0.</param>
public readonly record struct ReplicationJob(int Point, int Number)
{
    /// <summary>
    /// In an <see cref="Optimization{TModel}"/>, the design as text, since there is no list of points. Else null.
    /// </summary>
    public string? Design { get; init; }

    /// <summary>Such as "replication 3 of point 0".</summary>
    public override string ToString() => Invariant($"replication {Number} of {Design ?? Invariant($"point {Point}")}");
}

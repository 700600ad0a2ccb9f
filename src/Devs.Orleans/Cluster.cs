using System.Diagnostics.CodeAnalysis;
using Devs.Orleans.Clients;
using Devs.Orleans.Workers;

namespace Devs.Orleans;

/// <summary>Runs an experiment or an optimization on workers, each of which is the same program.</summary>
[RequiresUnreferencedCode("Orleans and experiments use reflection.")]
[RequiresDynamicCode("Orleans and experiments use reflection.")]
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads extend unrelated types.")]
public static class Cluster
{
    /// <summary>Runs the replications on workers. The results equal those of a local run, even if some die.</summary>
    /// <exception cref="ClusterException">A worker has another experiment, or none answers.</exception>
    public static async Task<ExperimentResults<TPoint>> RunOnClusterAsync<TPoint, TModel>(
        this Experiment<TPoint, TModel> experiment,
        ClientOptions options,
        CancellationToken cancellationToken = default
    )
        where TPoint : notnull
        where TModel : class
    {
        ArgumentNullException.ThrowIfNull(experiment);
        ArgumentNullException.ThrowIfNull(options);
        var replicator = new ClusterReplicator(experiment.GetFingerprint(), options);
        await using (replicator.ConfigureAwait(false))
            return await experiment.RunOnAsync(replicator, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Starts a worker, which runs as many replications at once as the experiment has
    /// <see cref="Experiment{TPoint, TModel}.Threads"/>.
    /// </summary>
    /// <returns>Stops the worker when it is disposed.</returns>
    /// <exception cref="ClusterException">It cannot listen, or may not listen there without TLS.</exception>
    public static Task<IAsyncDisposable> StartWorkerAsync<TPoint, TModel>(
        this Experiment<TPoint, TModel> experiment,
        WorkerOptions options,
        CancellationToken cancellationToken = default
    )
        where TPoint : notnull
        where TModel : class
    {
        ArgumentNullException.ThrowIfNull(experiment);
        ArgumentNullException.ThrowIfNull(options);
        return WorkerHost.StartAsync(CreateRunner, options, cancellationToken);

        JobRunner CreateRunner() => new(experiment.GetFingerprint(), experiment.Threads, experiment.Replicate);
    }

    /// <summary>
    /// Searches on this machine, and does the runs on workers. The results equal those of a local run.
    /// </summary>
    /// <exception cref="ClusterException">A worker has another optimization, or none answers.</exception>
    public static async Task<OptimizationResults> RunOnClusterAsync<TModel>(
        this Optimization<TModel> optimization,
        ClientOptions options,
        CancellationToken cancellationToken = default
    )
        where TModel : class
    {
        ArgumentNullException.ThrowIfNull(optimization);
        ArgumentNullException.ThrowIfNull(options);
        var replicator = new ClusterReplicator(optimization.GetFingerprint(), options);
        await using (replicator.ConfigureAwait(false))
            return await optimization.RunOnAsync(replicator, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Starts a worker, which does as many runs at once as the optimization has threads.</summary>
    /// <returns>Stops the worker when it is disposed.</returns>
    /// <exception cref="ClusterException">It cannot listen, or may not listen there without TLS.</exception>
    public static Task<IAsyncDisposable> StartWorkerAsync<TModel>(
        this Optimization<TModel> optimization,
        WorkerOptions options,
        CancellationToken cancellationToken = default
    )
        where TModel : class
    {
        ArgumentNullException.ThrowIfNull(optimization);
        ArgumentNullException.ThrowIfNull(options);
        return WorkerHost.StartAsync(CreateRunner, options, cancellationToken);

        JobRunner CreateRunner() => new(optimization.GetFingerprint(), optimization.Threads, optimization.Replicate);
    }
}

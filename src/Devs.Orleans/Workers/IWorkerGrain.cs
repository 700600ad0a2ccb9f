namespace Devs.Orleans.Workers;

/// <summary>One worker, as a run sees it. No call takes long, so silence means that the worker is gone.</summary>
[Alias("devs-worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    /// <returns>How many replications it runs at once, and the text of its experiment's fingerprint.</returns>
    [Alias("greet")]
    Task<(int Threads, string Fingerprint)> Greet();

    /// <summary>Starts a job unless it is running, and waits a while for it.</summary>
    /// <returns>Its result, or null if it is still running.</returns>
    [Alias("poll")]
    Task<JobResult?> Poll(string identity, Guid run, int point, int number, string? design);
}

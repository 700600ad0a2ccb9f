using Orleans.Concurrency;

namespace Devs.Orleans.Workers;

[Reentrant, GrainType("devs-worker")]
internal sealed class WorkerGrain(JobRunner runner) : IWorkerGrain
{
    public Task<(int Threads, string Fingerprint)> Greet() =>
        Task.FromResult((runner.Threads, runner.Fingerprint.Text));

    public async Task<JobResult?> Poll(string identity, Guid run, int point, int number, string? design)
    {
        // Orleans may move the grain of a dead worker to another worker, so every call checks the identity.
        if (identity != runner.Identity)
            throw new InvalidOperationException("The worker has another experiment.");

        var done = await runner.Poll(run, new(point, number) { Design = design }).ConfigureAwait(true);
        return done is null ? null : JobResult.Of(done);
    }
}

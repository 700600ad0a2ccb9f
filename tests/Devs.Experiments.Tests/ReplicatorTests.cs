namespace Devs.Experiments.Tests;

public class ReplicatorTests
{
    [Fact]
    public async Task Jobs_that_another_copy_of_the_experiment_runs_give_the_local_figures()
    {
        var local = await Study().RunAsync();

        var remote = await Study().RunOnAsync(new Replicator(jobs => jobs.Reverse()));

        Assert.Empty(remote.Failures);
        Assert.Equal(local[1]["wait"], remote[1]["wait"]);
        Assert.Equal(local[2]["wait"], remote[2]["wait"]);
    }

    [Fact]
    public async Task A_replicator_that_loses_or_repeats_a_job_is_told_so()
    {
        var lost = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Study().RunOnAsync(new Replicator(jobs => jobs.Skip(1)))
        );
        var repeated = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Study().RunOnAsync(new Replicator(jobs => jobs.Concat(jobs)))
        );

        Assert.Contains("did not report replication 0 of point 0", lost.Message);
        Assert.Contains("twice", repeated.Message);
    }

    [Fact]
    public void The_fingerprint_names_the_setting_that_differs()
    {
        var first = Study().GetFingerprint();
        var reseeded = Study(seed: 1).GetFingerprint();

        Assert.Equal(first, Study().GetFingerprint());
        Assert.Null(first.DifferenceFrom(new(first.Text)));
        Assert.Contains("the seed", first.DifferenceFrom(reseeded));
        Assert.Equal("the option MaxEventsPerInstant", first.DifferenceFrom(Study(maxEvents: 5).GetFingerprint()));
    }

    static Experiment<int, Shop> Study(long seed = 0, long? maxEvents = null) =>
        new Experiment<int, Shop>(servers => new(servers))
        {
            Points = [1, 2],
            Replications = 3,
            Until = 50,
            Seed = seed,
            Options = new() { MaxEventsPerInstant = maxEvents },
        }.Measure("wait", shop => shop.Tills.Wait.Mean);

    sealed class Replicator(Func<IEnumerable<ReplicationJob>, IEnumerable<ReplicationJob>> arrange) : IReplicator
    {
        public Task RunAsync(
            IReadOnlyList<ReplicationJob> jobs,
            Action<ReplicationJob, Replication> report,
            CancellationToken cancellationToken
        )
        {
            foreach (var job in arrange(jobs))
                report(job, Study().Replicate(job, cancellationToken));
            return Task.CompletedTask;
        }
    }
}

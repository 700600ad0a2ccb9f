namespace Devs.Experiments.Tests.Optimizing;

public sealed class RepeatingTests : IDisposable
{
    readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData(100)]
    [InlineData(247)]
    public async Task Any_number_of_threads_does_the_same_runs_within_the_budget(int budget)
    {
        var alone = await Study(budget: budget, threads: 1).RunAsync();
        var study = Study(budget: budget);
        var counter = new Backwards(study);

        Assert.Equal(Csv(alone), Csv(await Study(budget: budget, threads: 7).RunAsync()));
        Assert.Equal(Csv(alone), Csv(await study.RunOnAsync(counter)));
        Assert.Equal(counter.Runs, alone.Runs);
        Assert.InRange(alone.Runs, budget / 2, budget);
    }

    [Fact]
    public async Task An_interrupted_search_resumes_and_does_only_what_is_missing()
    {
        var whole = await Study().RunAsync();
        var study = Study(files["runs.jsonl"]);
        await Assert.ThrowsAsync<OperationCanceledException>(() => study.RunOnAsync(new Backwards(study, stopAt: 77)));

        var again = Study(files["runs.jsonl"]);
        var counter = new Backwards(again);
        var resumed = await again.RunOnAsync(counter);

        Assert.Equal(Csv(whole), Csv(resumed));
        Assert.Equal($"{whole}", $"{resumed}");
        Assert.Equal(whole.Runs - 77, counter.Runs);
        Assert.Equal(whole.DesignsTried, ExperimentResults.Load(files["runs.jsonl"]).Points.Count);
    }

    [Fact]
    public async Task A_larger_budget_uses_the_stored_runs_and_finds_what_it_would_find_without_them()
    {
        await Study(files["runs.jsonl"], budget: 100).RunAsync();
        var study = Study(files["runs.jsonl"]);
        var counter = new Backwards(study);

        var resumed = await study.RunOnAsync(counter);

        Assert.Equal(Csv(await Study().RunAsync()), Csv(resumed));
        Assert.InRange(counter.Runs, 1, resumed.Runs - 1);
    }

    [Fact]
    public async Task The_file_of_a_changed_model_or_of_an_experiment_is_refused()
    {
        await Study(files["runs.jsonl"]).RunAsync();
        var experiment = new Experiment<int, Dice>(_ => new(_ => 0))
        {
            Points = [1],
            Until = 1,
            ResultsFile = files["runs.jsonl"],
        };

        var changed = await Assert.ThrowsAsync<InvalidDataException>(() =>
            Study(files["runs.jsonl"], noise: 2).RunAsync()
        );
        var other = await Assert.ThrowsAsync<InvalidDataException>(() =>
            experiment.Measure("value", _ => 0).RunAsync()
        );

        Assert.Contains("now gives other values", changed.Message);
        Assert.Contains("its kind is optimization", other.Message);
    }

    [Fact]
    public void The_fingerprint_covers_what_a_level_holds_beside_its_name()
    {
        Assert.Null(Study().GetFingerprint().DifferenceFrom(Study(budget: 500).GetFingerprint()));
        Assert.NotNull(Study().GetFingerprint().DifferenceFrom(Study(bonus: 3).GetFingerprint()));
    }

    [Fact]
    public async Task Running_leaves_the_fingerprint_as_it_was()
    {
        var study = Study(budget: 100);
        var before = study.GetFingerprint();

        await study.RunAsync();

        Assert.Null(study.GetFingerprint().DifferenceFrom(before));
    }

    static Optimization<Dice> Study(
        string file = null,
        int budget = 200,
        int threads = 2,
        double noise = 1,
        int bonus = 2
    )
    {
        var speed = Factor.Real("speed", -1, 1);
        var slots = Factor.Split("slots", 9, 3);
        var grade = Factor.Named("grade", new Grade("a, b=c", 1), new Grade("d", bonus));
        var crew = Factor.Family("crew", ModelFamily.Copies("crews", [1, 2], ModelFamily.Values("size", 2, 3)));
        return new Optimization<Dice>(design => new(rng => rng.Normal(Mean(design), noise * design.Get(grade).Bonus)))
        {
            Factors = [speed, slots, grade, crew],
            Budget = budget,
            Threads = threads,
            ResultsFile = file,
            Until = 1,
        }
            .Measure("value", dice => dice.Value)
            .Minimize("value");

        double Mean(DesignPoint design) =>
            design.Get(speed) + design.Get(slots).Max() + design.Get(crew).Create().Sum();
    }

    string Csv(OptimizationResults results)
    {
        results.WriteCsv(files["runs.csv"]);
        return File.ReadAllText(files["runs.csv"]);
    }

    sealed record Grade(string Name, int Bonus)
    {
        public override string ToString() => Name;
    }

    /// <summary>Runs each batch from its last job to its first, and counts.</summary>
    sealed class Backwards(Optimization<Dice> study, int stopAt = -1) : IReplicator
    {
        public int Runs { get; private set; }

        public Task RunAsync(
            IReadOnlyList<ReplicationJob> jobs,
            Action<ReplicationJob, Replication> report,
            CancellationToken cancellationToken
        )
        {
            foreach (var job in jobs.Reverse())
            {
                if (Runs == stopAt)
                    throw new OperationCanceledException();
                Runs++;
                report(job, study.Replicate(job, cancellationToken));
            }
            return Task.CompletedTask;
        }
    }
}

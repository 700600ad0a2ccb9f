using System.Diagnostics.CodeAnalysis;
using Devs.Experiments.Matching;
using Devs.Experiments.Running;
using Devs.Library;
using Devs.Persistence;

namespace Devs.Experiments;

/// <summary>
/// Replications of a model at some points. Replication n has the same seed at every point, and the figures do not
/// depend on where it runs.
/// </summary>
/// <param name="createModel">Creates a new model for a point. It is called on several threads at once.</param>
[RequiresUnreferencedCode("An experiment reads its points and its program's assemblies by reflection.")]
[RequiresDynamicCode("Its results are stored by reflection.")]
public sealed class Experiment<TPoint, TModel>(Func<TPoint, TModel> createModel)
    where TPoint : notnull
    where TModel : class
{
    const int MaxWarningsOfRun = 20;

    readonly Func<TPoint, TModel> createModel = createModel ?? throw new ArgumentNullException(nameof(createModel));
    readonly OrderedDictionary<string, Func<TModel, double>> measures = [];
    readonly RunChecks checks = new();
    Action<TModel, Simulator>? prepare;

    /// <summary>The points, whose <c>ToString</c> labels them in the results and so must differ.</summary>
    public IReadOnlyList<TPoint> Points { get; init; } = [];

    /// <summary>
    /// How many runs each point gets or, with a <see cref="Precision"/>, gets at first. By default 10.
    /// </summary>
    public int Replications { get; init; } = 10;

    /// <summary>The time at which every <see cref="IStatistic"/> is reset.</summary>
    public double WarmUp { get; init; }

    /// <summary>The time at which a run ends, warm-up included. By default, when nothing is scheduled.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <summary>Gives the seeds of the replications.</summary>
    public long Seed { get; init; }

    /// <summary>Adds replications to each point until a measure is this precise.</summary>
    public Precision? Precision { get; init; }

    /// <summary>
    /// Gives intervals from the runs that did not fail. They hold only if failing has nothing to do with the measures.
    /// By default, a point with a failed run has no intervals.
    /// </summary>
    public bool IgnoreFailures { get; init; }

    /// <summary>
    /// A file that takes each replication as it ends, and from which an interrupted experiment resumes.
    /// </summary>
    public string? ResultsFile { get; init; }

    /// <summary>How many replications run at once on this machine. By default, one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The options of each run, apart from its seed.</summary>
    public SimulatorOptions Options { get; init; } = new();

    /// <summary>Takes the progress, in place of the bar that a terminal shows.</summary>
    public IProgress<(int Done, int Planned)>? Progress { get; init; }

    /// <summary>
    /// Adds a figure that is read from the model at the end of each run. A run that gives NaN does not count for it,
    /// and one that gives infinity has failed.
    /// </summary>
    /// <returns>This experiment.</returns>
    public Experiment<TPoint, TModel> Measure(string name, Func<TModel, double> read)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(read);
        if (!measures.TryAdd(name, read))
            throw new ArgumentException($"There is a measure \"{name}\" already.", nameof(name));
        return this;
    }

    /// <summary>Adds a step before each run, such as injecting or observing.</summary>
    /// <returns>This experiment.</returns>
    public Experiment<TPoint, TModel> Prepare(Action<TModel, Simulator> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        prepare += step;
        return this;
    }

    /// <summary>Runs the replications on this machine. The results list any that fail, and keep the others.</summary>
    /// <exception cref="InvalidOperationException">A setting is wrong.</exception>
    /// <exception cref="InvalidDataException">The results file is damaged, or of another experiment.</exception>
    public Task<ExperimentResults<TPoint>> RunAsync(CancellationToken cancellationToken = default) =>
        RunOnAsync(new LocalReplicator(Threads, Replicate), cancellationToken);

    /// <summary>As <see cref="RunAsync"/>, but a replicator decides where the replications run.</summary>
    /// <exception cref="InvalidOperationException">A setting is wrong, or the replicator lost a job.</exception>
    /// <exception cref="InvalidDataException">The results file is damaged, or of another experiment.</exception>
    public async Task<ExperimentResults<TPoint>> RunOnAsync(
        IReplicator replicator,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(replicator);
        var definition = Define();
        var search = new Lazy<IngredientSearch>(Search);
        var isLocal = replicator is LocalReplicator;
        if (ResultsFile is not null || !isLocal)
        {
            definition = definition with
            {
                Ingredients = search.Value.Collect(HashOfNewModel),
                HasOtherRandomness = search.Value.HasOtherRandomness,
            };
        }

        using var runner = new ExperimentRunner(definition, ResultsFile, replicator, () =>
            search.Value.HasOtherRandomness
        );
        await ProgressBar
            .Show(Progress, progress => runner.RunAsync(Replications, Precision, progress, cancellationToken))
            .ConfigureAwait(false);
        if (!isLocal && definition.Ingredients?.Unseen is [_, ..] unseen)
        {
            runner.Warnings.Add(
                $"The experiment uses {string.Join(", ", unseen)}, where a difference between the machines that ran "
                    + "it can pass unnoticed."
            );
        }

        var results = Points.Select((point, index) => (point, runner.ResultOf(index)));
        var files = new OutputFiles(ResultsFile, inputs: checks.Files);
        return new(definition.Measures, [.. results], Precision, runner.Warnings, files);
    }

    /// <summary>Runs one job on this thread, for an <see cref="IReplicator"/>. A fault goes into the result.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Replication Replicate(ReplicationJob job, CancellationToken cancellationToken = default)
    {
        var seed = RandomStream.DeriveSeed(Seed, job.Number);
        try
        {
            var model = createModel(Points[job.Point]);
            var simulator = Simulate(model, seed, cancellationToken);
            double[] values = [.. ReadMeasures(model)];
            checks.Check(job.Point, RootOf(model));
            var warnings = simulator.Warnings;
            return new(job.Number, seed, values, Error: null)
            {
                DrewNothing = !RunAccess.Of(simulator).HasDrawn,
                Warnings = warnings.Count == 0 ? null : [.. warnings.Take(MaxWarningsOfRun)],
            };
        }
        catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
        {
            return new(job.Number, seed, [], fault.Message);
        }
    }

    /// <summary>Identifies the experiment, so that another process can prove that it has the same one.</summary>
    /// <exception cref="InvalidOperationException">A setting is wrong.</exception>
    public ExperimentFingerprint GetFingerprint()
    {
        var definition = Define();
        var search = Search();
        var ingredients = search.Collect(HashOfNewModel);
        var settings = ResultsFormat.LineOf(definition with { Points = [], IgnoresFailures = false });
        return ExperimentFingerprint.Of([
            new("the build", search.Build),
            new("the measures, the seed, the times or the semantics", Hashes.Of(settings)),
            new("the option MaxEventsPerInstant", Hashes.OfContent(Options.MaxEventsPerInstant)),
            .. ingredients.Shared,
            new("the points or their models", Hashes.Of(definition.Points.Concat(ingredients.Points))),
            new("what Math answers, which depends on the system and the processor", MathProbe.Hash),
        ]);
    }

    IngredientSearch Search()
    {
        Delegate[] functions = [createModel, .. prepare?.GetInvocationList() ?? [], .. measures.Values];
        return new(typeof(TModel), functions, [.. Points.Cast<object>()]);
    }

    string? HashOfNewModel(int point)
    {
        try
        {
            // The options that leave results alone may differ between machines.
            var options = new SimulatorOptions { Semantics = Options.Semantics, TicksPerUnit = Options.TicksPerUnit };
            using var state = new MemoryStream();
            Checkpoint.Save(new Simulator(RootOf(createModel(Points[point])), options), state);
            return Hashes.Of(state.ToArray());
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // A model need not be one that can be saved, and the runs will report one that cannot be built.
            return null;
        }
    }

    Definition Define()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads);
        Options.Validate();
        var definition = new Definition(
            TypeNames.Of(typeof(TModel)),
            [.. measures.Keys],
            Seed,
            WarmUp,
            Until,
            Options.Semantics,
            Options.TicksPerUnit
        )
        {
            Points = [.. Points.Select(Labels.Of)],
            IgnoresFailures = IgnoreFailures,
        };
        definition.Check(Replications, Precision);
        return definition;
    }

    static DevsModel RootOf(TModel model) =>
        model as DevsModel ?? throw new InvalidOperationException("The experiment's function gave no model.");

    Simulator Simulate(TModel model, long seed, CancellationToken cancellation)
    {
        var simulator = new Simulator(RootOf(model), Options with { Seed = seed });
        prepare?.Invoke(model, simulator);
        if (WarmUp > 0)
        {
            simulator.RunUntil(WarmUp, cancellation);
            simulator.ResetStatistics();
        }

        // An observer may have stopped the run during its warm-up.
        if (simulator.Now < WarmUp)
            throw new InvalidOperationException("The run was stopped during its warm-up.");
        simulator.RunUntil(Until, cancellation);
        return simulator;
    }

    IEnumerable<double> ReadMeasures(TModel model)
    {
        foreach (var (name, read) in measures)
        {
            var value = read(model);
            if (double.IsInfinity(value))
                throw new InvalidOperationException($"The measure \"{name}\" is infinite.");
            yield return value;
        }
    }
}

using System.Diagnostics.CodeAnalysis;
using Devs.Experiments.Matching;
using Devs.Experiments.Running;
using Devs.Experiments.Searching;

namespace Devs.Experiments;

/// <summary>
/// Looks for the design with the best mean of one measure, subject to limits on others, within a budget of runs. The
/// result does not depend on where the runs are done.
/// </summary>
/// <param name="createModel">Creates a new model for a design. It is called on several threads at once.</param>
[RequiresUnreferencedCode("An optimization reads its factors and its program's assemblies by reflection.")]
[RequiresDynamicCode("Its results are stored by reflection.")]
[SuppressMessage("ApiDesign", "RS0026", Justification = "The two kinds of measure differ in their functions.")]
public sealed class Optimization<TModel>(Func<DesignPoint, TModel> createModel)
    where TModel : class
{
    const int MaxFactors = 1000;

    readonly Func<DesignPoint, TModel> createModel = createModel
        ?? throw new ArgumentNullException(nameof(createModel));
    readonly Dictionary<string, Func<DesignPoint, double>> costs = [];
    readonly List<Func<DesignPoint, bool>> rules = [];

    /// <summary>What may be varied: up to 1,000 factors, with different names.</summary>
    public IReadOnlyList<Factor> Factors { get; init; } = [];

    /// <summary>The most runs in all, from 100 to 1,000,000. By default 1,000.</summary>
    public int Budget { get; init; } = 1000;

    /// <inheritdoc cref="Experiment{TPoint, TModel}.Title"/>
    public string? Title { get; init; }

    /// <inheritdoc cref="Experiment{TPoint, TModel}.WarmUp"/>
    public double WarmUp { get; init; }

    /// <inheritdoc cref="Experiment{TPoint, TModel}.Until"/>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <inheritdoc cref="Experiment{TPoint, TModel}.IgnoreDrift"/>
    public bool IgnoreDrift { get; init; }

    /// <summary>Gives the seeds of the replications, and the choices of the search.</summary>
    public long Seed { get; init; }

    /// <summary>A file that takes each run as it ends, and from which an interrupted optimization resumes.</summary>
    public string? ResultsFile { get; init; }

    /// <inheritdoc cref="Experiment{TPoint, TModel}.Threads"/>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <inheritdoc cref="Experiment{TPoint, TModel}.Options"/>
    public SimulatorOptions Options { get; init; } = new();

    /// <summary>Takes the runs done and the budget, in place of the bar that a terminal shows.</summary>
    public IProgress<(int Done, int Planned)>? Progress { get; init; }

    /// <summary>Holds the measures and does the runs. It is made on first use, when all settings are in.</summary>
    Experiment<DesignPoint, TModel> Experiment => LazyInitializer.EnsureInitialized(ref field, () => new(createModel)
            {
                IsOptimization = true,
                Points = [new DesignSpace(CheckedFactors(), _ => true).Middle],
                Title = Title,
                WarmUp = WarmUp,
                Until = Until,
                IgnoreDrift = IgnoreDrift,
                Seed = Seed,
                ResultsFile = ResultsFile,
                Threads = Threads,
                Options = Options,
            });

    /// <summary>Adds a figure that is read from the model at the end of each run.</summary>
    /// <param name="name">What it is called.</param>
    /// <param name="read">
    /// Reads it. A design is left out if its objective or a limited measure is NaN in any run.
    /// </param>
    /// <param name="unit">Such as "min" or "£". A share has "%", and 0.8 is shown as 80%.</param>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> Measure(string name, Func<TModel, double> read, string? unit = null) =>
        With(Experiment.Measure(name, read, unit));

    /// <summary>Adds a measure that depends on the design too, such as wages plus a penalty for waiting.</summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> Measure(string name, Func<DesignPoint, TModel, double> read, string? unit = null) =>
        With(Experiment.Measure(name, read, unit));

    /// <summary>
    /// Adds a measure that follows from the design alone. It has no error, and spares the runs of designs that cost too
    /// much.
    /// </summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> Cost(string name, Func<DesignPoint, double> read, string? unit = null)
    {
        Experiment.Cost(name, read, unit);
        costs.Add(name, read);
        return this;
    }

    /// <summary>Asks for the design with the lowest mean of a measure.</summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> Minimize(string measure) => With(Experiment.Minimize(measure));

    /// <summary>Asks for the design with the highest mean of a measure.</summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> Maximize(string measure) => With(Experiment.Maximize(measure));

    /// <summary>Sets an upper limit on the mean of a measure.</summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> AtMost(string measure, double limit) => With(Experiment.AtMost(measure, limit));

    /// <summary>Sets a lower limit on the mean of a measure.</summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> AtLeast(string measure, double limit) => With(Experiment.AtLeast(measure, limit));

    /// <summary>Leaves out, without running them, the designs that fail a test.</summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> Where(Func<DesignPoint, bool> rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        rules.Add(rule);
        return this;
    }

    /// <summary>Adds a step before each run, such as injecting or observing.</summary>
    /// <returns>This optimization.</returns>
    public Optimization<TModel> Prepare(Action<TModel, Simulator> step) => With(Experiment.Prepare(step));

    /// <summary>Does the runs on this machine. A design with a run that fails is left out.</summary>
    /// <exception cref="InvalidOperationException">A setting is wrong, or no design keeps to the rules.</exception>
    /// <exception cref="InvalidDataException">The results file is damaged, or of another study.</exception>
    public Task<OptimizationResults> RunAsync(CancellationToken cancellationToken = default) =>
        RunOnAsync(new LocalReplicator(Threads, Replicate), cancellationToken);

    /// <summary>As <see cref="RunAsync"/>, but a replicator decides where the runs are done.</summary>
    /// <exception cref="InvalidOperationException">A setting is wrong, or the replicator lost a job.</exception>
    /// <exception cref="InvalidDataException">The results file is damaged, or of another study.</exception>
    public async Task<OptimizationResults> RunOnAsync(
        IReplicator replicator,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(replicator);
        CheckSettings();
        var search = new Lazy<IngredientSearch>(Experiment.Search);
        var setup = Experiment.SetupOf(Experiment.Define(replicator, search));
        using var book = new RunBook(setup.Definition, ResultsFile, replicator);
        OptimizationResults? results = null;
        await ProgressBar.Show(Progress, Optimize).ConfigureAwait(false);
        return results!;

        async Task Optimize(IProgress<(int Done, int Planned)>? progress)
        {
            await book.ResumeAsync(FirstJobOf, progress, cancellationToken).ConfigureAwait(false);
            var trials = new Trials(
                setup,
                book,
                () => search.Value.HasOtherRandomness,
                used => progress?.Report((used, Budget)),
                cancellationToken
            );
            var optimizer = new Optimizer(new(Factors, Allows), trials, Budget, KnownLoss());
            var answer = await optimizer.RunAsync().ConfigureAwait(false);
            var course = new Course(Factors, Budget, optimizer.Size, trials) { WasImproving = optimizer.WasImproving };
            results = new(answer, course, book.Warnings, Experiment.NewOutputFiles());
        }
    }

    /// <summary>Runs one job on this thread, for an <see cref="IReplicator"/>. A fault goes into the result.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Replication Replicate(ReplicationJob job, CancellationToken cancellationToken = default)
    {
        // The first runs of each point are looked into, which takes time. Only confirmed designs count as points.
        var isConfirmation = job.Number >= (int)Stage.Confirmation;
        var point = isConfirmation ? StringComparer.Ordinal.GetHashCode(job.Design ?? "") : 0;
        return Experiment.ReplicateAt(FindDesign, job with { Point = point }, cancellationToken);

        DesignPoint FindDesign() =>
            DesignPoint.Parse(Factors, job.Design ?? "")
            ?? throw new InvalidOperationException($"The factors give no design \"{job.Design}\".");
    }

    /// <summary>Identifies what decides its runs, so that another process can prove that it has the same.</summary>
    /// <exception cref="InvalidOperationException">A setting is wrong.</exception>
    public ExperimentFingerprint GetFingerprint()
    {
        CheckSettings();
        return Experiment.GetFingerprint();
    }

    static InvalidOperationException CannotRun(string problem) => new($"The optimization cannot run. {problem}.");

    Optimization<TModel> With(Experiment<DesignPoint, TModel> _) => this;

    IReadOnlyList<Factor> CheckedFactors()
    {
        if (Factors is not { Count: >= 1 and <= MaxFactors } || Factors.Contains(null))
            throw CannotRun(Invariant($"It needs 1 to {MaxFactors:N0} Factors, none of them null"));
        if (Factors.CountBy(factor => factor.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw CannotRun($"Two of its factors are called \"{repeated}\"");
        return Factors;
    }

    void CheckSettings()
    {
        if (Experiment.Question.Objective is null)
            throw CannotRun("Say what it is to Minimize or Maximize");
        if (Budget is < Optimizer.MinBudget or > Optimizer.MaxBudget)
        {
            throw CannotRun(
                Invariant(
                    $"Its Budget is {Budget:N0}, but must be from {Optimizer.MinBudget} to {Optimizer.MaxBudget:N0}"
                )
            );
        }
    }

    ReplicationJob? FirstJobOf(string label) =>
        DesignPoint.Parse(Factors, label) is null ? null : Trials.JobOf(label, 0);

    bool Allows(DesignPoint design) =>
        rules.TrueForAll(rule => rule(design))
        && Experiment.Question.Limits.All(limit =>
            !costs.TryGetValue(limit.Measure, out var cost) || limit.SlackOf(cost(design)) >= 0
        );

    Func<DesignPoint, double>? KnownLoss()
    {
        var objective = Experiment.Question.Objective!;
        return costs.TryGetValue(objective.Measure, out var cost) ? design => objective.LossOf(cost(design)) : null;
    }
}

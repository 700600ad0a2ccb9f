using System.Diagnostics.CodeAnalysis;
using Devs.Experiments.Deciding;
using Devs.Experiments.Matching;
using Devs.Experiments.Output;
using Devs.Experiments.Page;
using Devs.Experiments.Running;
using Devs.Files;

namespace Devs.Experiments;

/// <summary>What an experiment has found.</summary>
public sealed class ExperimentResults<TPoint>
    where TPoint : notnull
{
    const int MaxPointsListed = 20;
    const string Untitled = "Experiment";

    readonly OrderedDictionary<string, PointResult> byLabel;
    readonly OutputFiles files;
    readonly Setup setup;
    readonly Answer? answer;
    List<Candidate>? candidates;

    internal ExperimentResults(
        Setup setup,
        (TPoint Point, PointResult Result)[] points,
        IEnumerable<string> warnings,
        OutputFiles files
    )
    {
        this.setup = setup;
        this.files = files;
        Measures = setup.Measures;
        Points = Array.ConvertAll(points, one => one.Point);
        byLabel = new(points.Select(one => KeyValuePair.Create(one.Result.Label, one.Result)));

        // The runs of an optimization answer its question only together.
        if (setup.Question.IsAsked && !setup.Definition.IsOptimization)
            answer = Answer.Of(setup.Question, Candidates());
        var doubts = answer is null ? [] : new AnswerText(answer).Doubts();

        // Only the first warnings are printed, and those about the recommended point matter most.
        var bestFirst = byLabel.Values.OrderByDescending(point => point == answer?.Best?.Result);
        Warnings = [.. doubts, .. warnings, .. bestFirst.SelectMany(point => ResultWarnings.Of(point, setup))];
    }

    /// <summary>Whether the experiment has an objective or limits, and some point meets the limits.</summary>
    public bool HasBest => answer?.Best is not null;

    /// <summary>
    /// Of the points that meet the limits, the one with the best objective or, if there is no objective, the first.
    /// Points whose whole intervals meet them come before those whose means do. A point with a failed run is left out.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is none. The message says why.</exception>
    public TPoint Best =>
        answer is null
            ? throw new InvalidOperationException("The experiment has neither an objective nor a limit.")
            : (TPoint)answer.BestPoint();

    /// <summary>Whether the intervals show that <see cref="Best"/> meets the limits, and that none beats it.</summary>
    public bool IsClearlyBest => answer is { IsClearlyBest: true };

    /// <summary>
    /// What the figures do not show by themselves, such as a precision that was not met. The table and the page print
    /// these too.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The points, in order.</summary>
    public IReadOnlyList<TPoint> Points { get; }

    /// <summary>The names of the measures, in order.</summary>
    public IReadOnlyList<string> Measures { get; }

    /// <summary>The runs that failed, each with the seed that repeats it.</summary>
    public IReadOnlyList<(TPoint Point, Replication Run)> Failures =>
        [.. Points.Zip(byLabel.Values).SelectMany(one => one.Second.Failures, (one, run) => (one.First, run))];

    /// <summary>The results at a point.</summary>
    /// <exception cref="KeyNotFoundException">There is no such point.</exception>
    public PointResult this[TPoint point]
    {
        get
        {
            var label = Labels.Of(point);
            if (byLabel.TryGetValue(label, out var result, out var index))
            {
                if (AreAlike(point, Points[index]))
                    return result;
                throw new KeyNotFoundException(
                    $"The experiment's point {label} reads the same, but holds other values."
                );
            }

            var known = string.Join("; ", byLabel.Keys.Take(MaxPointsListed));
            throw new KeyNotFoundException($"There is no point {label}. The points are {known}.");
        }
    }

    /// <summary>
    /// The first point's measure less the second's, over the pairs of runs with the same seed. The points differ if
    /// the interval does not cover 0. A failed run at either point leaves no interval.
    /// </summary>
    public Estimate Compare(TPoint first, TPoint second, string measure) => this[first].Less(this[second], measure);

    /// <summary>
    /// How much each factor changes a measure, on average over the levels of the others. The points may be
    /// <see cref="DesignPoints"/>, tuples or records.
    /// </summary>
    /// <exception cref="KeyNotFoundException">There is no such measure.</exception>
    /// <exception cref="InvalidOperationException">The points cannot tell the factors apart.</exception>
    public MainEffects MainEffects(string measure) =>
        Designing.EffectModel.Of(Candidates())?.EffectsOn(measure, setup.Question.UnitOf(measure))
        ?? throw new InvalidOperationException(
            "The points cannot tell the effects of the factors apart: they are too few, or two factors always change "
                + Invariant($"together, or there are more than {Designing.EffectModel.MaxEffects:N0} effects.")
        );

    /// <summary>
    /// Writes a row for each point, replication and measure. A point that is a record or a tuple also gets a column
    /// for each of its members.
    /// </summary>
    /// <exception cref="IOException">It cannot be written, or would overwrite the results file or the page.</exception>
    public void WriteCsv(string path)
    {
        files.Claim("CSV file", path);
        using var file = WholeFile.ForCsv(path);
        TidyCsv.Write(file.Writer, setup, Points.Cast<object>().Zip(byLabel.Values));
        file.Commit();
    }

    /// <summary>Writes a web page that works offline, with the question, the answer, charts and tables.</summary>
    /// <param name="path">The file.</param>
    /// <param name="title">
    /// The heading. Unless one is given, it is the experiment's <c>Title</c> or names the model.
    /// </param>
    /// <exception cref="IOException">It cannot be written, or would overwrite the results or the CSV file.</exception>
    public void WriteHtml(string path, string title = Untitled)
    {
        files.Claim("page", path);
        var designs = new Designs(setup, Candidates(), answer);
        WholeFile.Write(path, ExperimentPage.Of(title == Untitled ? null : title, designs, answer, Warnings));
    }

    /// <summary>A table of the estimates, any recommendation, the warnings and the failures.</summary>
    public override string ToString()
    {
        var recommendation = answer is null ? [] : new AnswerText(answer).Sentences;
        return string.Join(
            '\n',
            [ResultTable.Of(setup, byLabel.Values), .. recommendation, .. ResultTable.Notes(byLabel.Values, Warnings)]
        );
    }

    List<Candidate> Candidates() =>
        candidates ??= [.. Points.Zip(byLabel.Values, (point, result) => setup.CandidateOf(point, result))];

    // The Equals of a record compares its arrays by reference.
    static bool AreAlike(TPoint one, TPoint other) =>
        EqualityComparer<TPoint>.Default.Equals(one, other) || Hashes.OfContent(one) == Hashes.OfContent(other);
}

/// <summary>Opens results without their experiment.</summary>
[RequiresUnreferencedCode("Results are read by reflection.")]
[RequiresDynamicCode("Results are read by reflection.")]
public static class ExperimentResults
{
    /// <summary>Reads a results file. Its points are their labels.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static ExperimentResults<string> Load(string path)
    {
        using var file = File.OpenRead(path);
        var (definition, rows, _) = ResultsFormat.Read(file, path);
        if (definition is null)
            throw new InvalidDataException($"{path} has no whole line.");

        // A later row replaces an earlier one. Points that the last header lacks have index -1, and so sort last.
        var points = rows.Reverse<ResultRow>()
            .DistinctBy(row => (row.Point, row.Run.Number))
            .GroupBy(row => row.Point, row => row.Run)
            .OrderBy(runs => (uint)Array.IndexOf(definition.Points, runs.Key))
            .Select(runs => new PointResult(runs.Key, definition, [.. runs.OrderBy(run => run.Number)], () =>
                definition.HasOtherRandomness
            ));
        return new(
            new(definition),
            [.. points.Select(result => (result.Label, result))],
            warnings: [],
            new OutputFiles(path, inputs: [])
        );
    }
}

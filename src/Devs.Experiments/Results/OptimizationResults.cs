using Devs.Experiments.Deciding;
using Devs.Experiments.Output;
using Devs.Experiments.Page;
using Devs.Experiments.Searching;
using Devs.Files;

namespace Devs.Experiments;

/// <summary>What an optimization has found.</summary>
public sealed class OptimizationResults
{
    readonly Answer answer;
    readonly Course course;
    readonly OutputFiles files;

    internal OptimizationResults(Answer answer, Course course, IEnumerable<string> warnings, OutputFiles files)
    {
        this.answer = answer;
        this.course = course;
        this.files = files;
        Finalists = ResultsOf(Stage.Selection);
        Confirmation = ResultsOf(Stage.Confirmation);
        OnEdge = [.. Edges().Select(edge => edge.Factor)];
        Warnings =
        [
            .. Doubts(),
            .. OfFailures(),
            .. warnings,
            .. answer.Best is { } best ? ResultWarnings.Of(best.Result, course.Setup) : [],
        ];
    }

    /// <summary>Whether a design was found whose means meet the limits, and none of whose runs failed.</summary>
    public bool HasBest => answer.Best is not null;

    /// <summary>The recommended design.</summary>
    /// <exception cref="InvalidOperationException">There is none. The message says why.</exception>
    public DesignPoint Best => (DesignPoint)answer.BestPoint();

    /// <summary>Whether, on fresh seeds, the whole intervals of <see cref="Best"/> meet the limits.</summary>
    public bool IsConfirmed => answer.MeetsLimits;

    /// <summary>
    /// Whether it is confirmed, every other finalist is shown to be worse or to miss a limit, and the search had
    /// stopped finding better designs.
    /// </summary>
    public bool IsClearlyBest => answer.IsClearlyBest && !course.WasImproving;

    /// <summary>The next best design that the fresh seeds have confirmed as far, or null.</summary>
    public DesignPoint? RunnerUp => (DesignPoint?)answer.RunnerUp?.Point;

    /// <summary>By how much the objective is better than that of the <see cref="RunnerUp"/>, on fresh seeds.</summary>
    public Estimate? Margin => answer.Margin;

    /// <summary>
    /// The factors that <see cref="Best"/> has at an end of their range, where a wider one may do better.
    /// </summary>
    public IReadOnlyList<Factor> OnEdge { get; }

    /// <summary>The finalists, with the runs that chose among them. Those that were dropped early have fewer.</summary>
    public ExperimentResults<DesignPoint> Finalists { get; }

    /// <summary>The runs on fresh seeds, of the winner and up to two designs next in line.</summary>
    public ExperimentResults<DesignPoint> Confirmation { get; }

    /// <summary>How much of the budget was used, stored runs included.</summary>
    public int Runs => course.Runs;

    /// <summary>How many different designs have run.</summary>
    public int DesignsTried => course.DesignsTried;

    /// <summary>What the figures do not show by themselves. The text and the page print these too.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The runs that failed, each with the seed that repeats it.</summary>
    public IReadOnlyList<(DesignPoint Design, Replication Run)> Failures =>
        [.. course.All.SelectMany(one => one.Result.Failures, (one, run) => ((DesignPoint)one.Point, run))];

    /// <summary>The estimate of a measure at <see cref="Best"/>, from the fresh seeds alone.</summary>
    /// <exception cref="InvalidOperationException">There is no best design.</exception>
    /// <exception cref="KeyNotFoundException">There is no such measure.</exception>
    public Estimate this[string measure] => Confirmation[Best][measure];

    /// <summary>Writes a row for each design, run and measure, with a column for each factor.</summary>
    /// <exception cref="IOException">It cannot be written, or would overwrite the results file or the page.</exception>
    public void WriteCsv(string path)
    {
        files.Claim("CSV file", path);
        using var file = WholeFile.ForCsv(path);
        TidyCsv.Write(file.Writer, course.Setup, course.All.Select(one => (one.Point, one.Result)));
        file.Commit();
    }

    /// <summary>Writes a web page that works offline, with the question, the answer and the evidence.</summary>
    /// <exception cref="IOException">It cannot be written, or would overwrite the results or the CSV file.</exception>
    public void WriteHtml(string path, string? title = null)
    {
        files.Claim("page", path);
        WholeFile.Write(path, new OptimizationPage(answer, course).Write(title, [.. Doubts()], Warnings));
    }

    /// <summary>The recommendation with its figures, the runs that it took, the warnings and the failures.</summary>
    public override string ToString()
    {
        var notes = ResultTable.Notes([.. course.All.Select(one => one.Result)], Warnings);
        return string.Join('\n', [.. new AnswerText(answer).Sentences, .. course.Describe(answer), .. notes]);
    }

    ExperimentResults<DesignPoint> ResultsOf(Stage stage) =>
        new(course.Setup, [.. course[stage].Select(one => ((DesignPoint)one.Point, one.Result))], warnings: [], files);

    IEnumerable<(Factor Factor, string Where)> Edges()
    {
        if (!HasBest)
            yield break;
        foreach (var (factor, level) in Best.Factors.Zip(Best.Levels))
        {
            if (factor.EdgeOf(level) is { } where)
                yield return (factor, where);
        }
    }

    IEnumerable<string> Doubts()
    {
        foreach (var doubt in new AnswerText(answer).Doubts())
            yield return doubt;
        if (course.WasImproving)
            yield return "The search was still improving at the end, so a larger budget should do better.";
        if (OnEdge.Count == 0)
            yield break;
        var edges = NameList.Of(Edges().Select(edge => $"{edge.Factor} {edge.Where}"));
        yield return $"The recommended design has {edges}, so a better one may lie beyond.";
    }

    IEnumerable<string> OfFailures()
    {
        var lost = course.All.Where(one => one.HasFailed).DistinctBy(one => one.Point).ToList();
        foreach (var alike in lost.GroupBy(one => one.Result.IsBiased))
        {
            var first = alike.First();
            var cause = alike.Key ? "a run failed" : $"\"{MissingMeasure(first)}\" was NaN in a run";
            yield return $"Left out because {cause}: {Prose.Counted(alike.Count(), "design")}, such as {first.Name}.";
        }
    }

    string MissingMeasure(Candidate candidate) =>
        answer.Question.Measures.First(measure => candidate[measure].Count < candidate.Result.SuccessCount);
}

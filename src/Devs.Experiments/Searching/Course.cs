using Devs.Experiments.Deciding;
using Devs.Experiments.Output;

namespace Devs.Experiments.Searching;

/// <summary>The course that an optimization took: the designs of each stage, with their runs in it.</summary>
internal sealed class Course(IReadOnlyList<Factor> factors, int budget, SpaceSize size, Trials trials)
{
    readonly Dictionary<Stage, List<Candidate>> stages = Enum.GetValues<Stage>()
        .ToDictionary(
            stage => stage,
            stage => trials.DesignsOf(stage).Select(one => trials.CandidateOf(one, stage)).ToList()
        );

    public Setup Setup { get; } = trials.Setup;

    public IReadOnlyList<Factor> Factors => factors;

    public int Budget => budget;

    /// <summary>Whether the search was still finding better designs when its runs were used up.</summary>
    public bool WasImproving { get; init; }

    public bool HasSearched => stages[Stage.Search].Count != 0;

    public int Runs { get; } = trials.Used;

    /// <summary>Each design once for each stage that it ran in.</summary>
    public IEnumerable<Candidate> All => Enum.GetValues<Stage>().SelectMany(stage => stages[stage]);

    public int DesignsTried => All.DistinctBy(candidate => candidate.Point).Count();

    public IReadOnlyList<Candidate> this[Stage stage] => stages[stage];

    public int RunsOf(Stage stage) => stages[stage].Sum(candidate => candidate.Result.Replications.Count);

    /// <summary>Sentences on how far the answer reaches, and what it rests on.</summary>
    public IEnumerable<string> Describe(Answer answer)
    {
        var runs = Prose.Counted(Runs, "run");
        var tried = DesignsTried;
        if (size.IsExact && size.Count == tried)
            yield return $"Every design was tried: {Prose.Counted(tried, "design")} in {runs}.";
        else
            yield return Invariant(
                $"The search tried {tried:N0} of {DescribeSize()} in {runs}, and may have missed a better one."
            );

        if (answer.IsClearlyBest && stages[Stage.Selection].Count > 1)
            yield return "The winner is clearly the best of the finalists.";
        if (answer.Best is { } best)
            yield return $"The figures are from {Prose.Counted(best.Result.SuccessCount, "run")} on fresh seeds.";
    }

    string DescribeSize()
    {
        const long MaxInFull = 1_000_000_000_000;
        if (size.Count is not { } count)
            return "very many designs";
        var noun = size.IsExact ? "designs" : "combinations";
        return count < MaxInFull ? Invariant($"{count:N0} {noun}") : Invariant($"over a trillion {noun}");
    }
}

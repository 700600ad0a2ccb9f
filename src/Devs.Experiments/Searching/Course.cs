using Devs.Experiments.Deciding;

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

    public SpaceSize Size => size;

    public int Runs { get; } = trials.Used;

    /// <summary>Each design once for each stage that it ran in.</summary>
    public IEnumerable<Candidate> All => Enum.GetValues<Stage>().SelectMany(stage => stages[stage]);

    public int DesignsTried => All.DistinctBy(candidate => candidate.Point).Count();

    public IReadOnlyList<Candidate> this[Stage stage] => stages[stage];

    public int RunsOf(Stage stage) => stages[stage].Sum(candidate => candidate.Result.Replications.Count);
}

using Devs.Experiments.Output;

namespace Devs.Experiments.Deciding;

/// <summary>A point with its runs, seen as an answer to a question.</summary>
internal sealed class Candidate(object point, IReadOnlyList<FactorLevel> levels, PointResult result, Question question)
{
    readonly Dictionary<string, Estimate> estimates = [];
    Standing? standing;

    public object Point => point;

    public IReadOnlyList<FactorLevel> Levels => levels;

    public PointResult Result => result;

    /// <summary>Such as "agents = 10".</summary>
    public string Name => FactorLevel.Describe(levels);

    public bool HasFailed =>
        result.IsBiased
        || result.SuccessCount == 0
        || question.Measures.Any(one => this[one].Count < result.SuccessCount);

    /// <summary>How it stands to the limit that it meets least, by 95% intervals.</summary>
    public Standing Standing => standing ??= StandingBy(widening: 1);

    /// <summary>The mean of the objective, where less is better. It is 0 if there is no objective.</summary>
    public double Loss => question.Objective is { } goal ? goal.LossOf(this[goal.Measure].Mean) : 0;

    /// <summary>The slack of the limit that it meets least, as a share of that limit.</summary>
    public double Slack =>
        question.Limits.Select(one => one.ShareOf(one.SlackOf(this[one.Measure].Mean))).DefaultIfEmpty().Min();

    public Estimate this[string measure]
    {
        get
        {
            // The results that hold it may be written from several threads.
            lock (estimates)
            {
                if (!estimates.TryGetValue(measure, out var estimate))
                    estimates[measure] = estimate = Estimate(measure);
                return estimate;
            }
        }
    }

    /// <summary>Best first. Those that tie keep their order.</summary>
    public static List<Candidate> Ranked(IEnumerable<Candidate> candidates, Question question) =>
        [
            .. candidates
                .OrderBy(one => one.Standing)
                .ThenBy(one => one.Standing <= Standing.SeemsToMeet ? one.Loss : 0)
                .ThenByDescending(one => IsOrderedBySlack(one, question) ? one.Slack : 0),
        ];

    /// <summary>As <see cref="Standing"/>, by intervals that are some times as wide.</summary>
    public Standing StandingBy(double widening) =>
        HasFailed ? Standing.Failed : question.Limits.Select(one => StandingTo(one, widening)).DefaultIfEmpty().Max();

    public Standing StandingTo(Limit limit, double widening = 1)
    {
        var estimate = this[limit.Measure];
        if (question.Costs.Contains(limit.Measure))
            return limit.SlackOf(estimate.Mean) >= 0 ? Standing.Meets : Standing.Misses;
        return limit.StandingOf(result, estimate.Mean, widening * estimate.HalfWidth);
    }

    /// <summary>By how much its objective is better than another's, over the runs with the same seeds.</summary>
    public Estimate LeadOver(Candidate other)
    {
        var objective = question.Objective!;
        var difference = other.Result.Less(result, objective.Measure);
        var isExact = question.HasKnownObjective || (result.IsExact && other.Result.IsExact);
        return difference with
        {
            Mean = objective.LossOf(difference.Mean),
            HalfWidth = isExact ? 0 : difference.HalfWidth,
        };
    }

    /// <summary>A measure's estimate with its unit.</summary>
    public string Show(string measure) => Figures.Of(this[measure], question.UnitOf(measure));

    static bool IsOrderedBySlack(Candidate candidate, Question question) =>
        candidate.Standing switch
        {
            Standing.Failed => false,
            Standing.Meets or Standing.SeemsToMeet => question.Objective is not null,
            _ => true,
        };

    // A cost is the same in every run, so neither few runs nor failed ones leave it in doubt.
    Estimate Estimate(string measure) =>
        question.Costs.Contains(measure) ? result[measure] with { HalfWidth = 0, FailedRuns = 0 } : result[measure];
}

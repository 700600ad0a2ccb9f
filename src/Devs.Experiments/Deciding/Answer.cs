using Devs.Experiments.Output;

namespace Devs.Experiments.Deciding;

/// <summary>The design that a study recommends, and how sure that is.</summary>
/// <param name="Question">What was asked.</param>
/// <param name="Best">Null if no design meets the limits.</param>
/// <param name="RunnerUp">The next best that meets them as surely, if there is one.</param>
/// <param name="Rivals">The designs that the runs do not show to be worse, or to miss a limit.</param>
/// <param name="NearMiss">Of the designs that would be better but miss a limit, the one that comes closest.</param>
internal sealed record Answer(
    Question Question,
    Candidate? Best,
    Candidate? RunnerUp,
    IReadOnlyList<Candidate> Rivals,
    Candidate? NearMiss
)
{
    public bool MeetsLimits => Best?.Standing == Standing.Meets;

    public bool IsClearlyBest => MeetsLimits && Rivals.Count == 0;

    /// <summary>By how much the best design's objective is better than the runner-up's.</summary>
    public Estimate? Margin => Question.Objective is null || RunnerUp is null ? null : Best!.LeadOver(RunnerUp);

    /// <summary>The answer that some points give, all of which have run on the same seeds.</summary>
    public static Answer Of(Question question, IReadOnlyList<Candidate> candidates)
    {
        var ranked = Candidate.Ranked(candidates, question);
        if (ranked is not [{ Standing: <= Standing.SeemsToMeet } best, ..])
            return WithoutBest(question, candidates);

        var runnerUp = ranked.Skip(1).FirstOrDefault(other => other.Standing == best.Standing);

        // Without an objective, the order of the points says which is preferred.
        List<Candidate> challengers = question.Objective is null
            ? [.. candidates.TakeWhile(other => other != best)]
            : [.. ranked.Skip(1).Where(other => other.HasFailed || !(best.LeadOver(other).Low > 0))];
        var rivals = challengers.FindAll(other => other.Standing < Standing.Misses);
        var better = challengers.Where(other => question.Objective is null || other.Loss < best.Loss);
        return new(question, best, runnerUp, rivals, ClosestMiss(better));
    }

    /// <summary>The answer where none of these meets the limits.</summary>
    public static Answer WithoutBest(Question question, IEnumerable<Candidate> candidates)
    {
        var closest = candidates.Where(one => !one.HasFailed).MaxBy(one => one.Slack);
        return new(question, Best: null, RunnerUp: null, Rivals: [], closest);
    }

    public static Candidate? ClosestMiss(IEnumerable<Candidate> candidates) =>
        candidates.Where(one => one.Standing == Standing.Misses).MaxBy(one => one.Slack);

    /// <exception cref="InvalidOperationException">There is no best design.</exception>
    public object BestPoint() =>
        Best?.Point ?? throw new InvalidOperationException(string.Join(' ', new AnswerText(this).Sentences));
}

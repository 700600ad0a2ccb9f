using Devs.Experiments.Deciding;

namespace Devs.Experiments.Searching;

/// <summary>
/// Runs the winner of a selection, and the designs next in line, on fresh seeds. The runs that chose a design flatter
/// it, and these do not.
/// </summary>
internal static class Confirmation
{
    const int UsualRuns = 30;

    /// <param name="selection">The selection, which has ended.</param>
    /// <param name="trials">Runs the designs.</param>
    /// <param name="budget">The count of all runs at which it must stop.</param>
    public static async Task<Answer> RunAsync(Selection selection, Trials trials, int budget)
    {
        var question = trials.Setup.Question;
        var left = budget - trials.Used;
        var shortlist = Shortlist(selection, question).Take(left / Selection.FirstRuns).ToList();
        if (shortlist.Count == 0)
            return Answer.WithoutBest(question, selection.Candidates);

        // The number is fixed beforehand, so that the intervals are plain ones. A close race gets more.
        var needed = Math.Max(UsualRuns, 2 * shortlist.Max(one => one.Result.Replications.Count));
        var designs = shortlist.ConvertAll(one => (DesignPoint)one.Point);
        await trials
            .RunAsync(designs, Stage.Confirmation, Math.Min(needed, left / designs.Count))
            .ConfigureAwait(false);

        var fresh = designs.ConvertAll(design => trials.CandidateOf(design, Stage.Confirmation));
        return Decide(question, fresh, selection, trials);
    }

    /// <summary>
    /// Up to three of these: the winner, a better design that only seems to meet the limits, the best that is sure to
    /// meet them, and the runner-up.
    /// </summary>
    static List<Candidate> Shortlist(Selection selection, Question question)
    {
        var ranked = Candidate
            .Ranked(selection.Candidates, question)
            .FindAll(one => one.Standing <= Standing.SeemsToMeet);
        if (ranked is not [var winner, ..])
            return [];

        // Of the better ones, that with the most room has the best chance.
        var hopeful = ranked.Where(one => one.Loss < winner.Loss).MaxBy(one => one.Slack);
        Candidate?[] first = [winner, hopeful, ranked.Find(selection.IsSurelyFeasible)];
        return [.. first.OfType<Candidate>().Union(ranked.Take(2)).Take(3)];
    }

    static Answer Decide(Question question, List<Candidate> fresh, Selection selection, Trials trials)
    {
        // What is known of each finalist: the fresh runs if it has any.
        List<Candidate> latest = [.. fresh.UnionBy(selection.Candidates, one => one.Point)];
        var standing = fresh.Min(one => one.Standing);
        if (standing > Standing.SeemsToMeet)
            return Answer.WithoutBest(question, latest.Where(one => one.Standing > Standing.SeemsToMeet));

        // The order of the selection holds, unless the fresh runs clearly overturn it.
        var passed = fresh.FindAll(one => one.Standing == standing);
        var best = passed.First(one => !passed.Exists(other => other.LeadOver(one).Low > 0));
        var runnerUp = passed.Find(other => other != best);

        var chosen = trials.CandidateOf((DesignPoint)best.Point, Stage.Selection);
        var rivals = latest.Where(other => other != best && other.Standing < Standing.Misses && IsUnbeaten(other));
        var nearMiss = Answer.ClosestMiss(latest.Where(other => other.Loss < best.Loss));
        var closestFirst = Candidate.Ranked(rivals, question).OrderByDescending(fresh.Contains);
        return new(question, best, runnerUp, [.. closestFirst], nearMiss);

        // A comparison needs runs on the same seeds.
        bool IsUnbeaten(Candidate other) =>
            fresh.Contains(other)
                ? !(best.LeadOver(other).Low > 0)
                : selection.Contenders.Contains(other) || !(chosen.LeadOver(other).Low > 0);
    }
}

using Devs.Experiments.Deciding;
using MathNet.Numerics.Distributions;

namespace Devs.Experiments.Searching;

/// <summary>
/// Sequential ranking and selection. The finalists run on common random numbers, in growing rounds. After each round, a
/// finalist is dropped if it clearly misses a limit, or is clearly worse than one that clearly meets them all.
/// </summary>
/// <remarks>
/// The best finalist is lost only if one of its limits, or one other finalist, is misjudged in some round. Each such
/// test gets an equal part of 5%, so by Bonferroni's inequality the best stays with a probability of at least 95%, if
/// the means are normal.
/// </remarks>
internal sealed class Selection
{
    /// <summary>The runs of each finalist in the first round.</summary>
    public const int FirstRuns = 10;

    const double Risk = 0.05;
    const double Growth = 1.5;

    // Comparing every pair would take long and drop few more.
    const int MaxJudges = 5;

    readonly IReadOnlyList<DesignPoint> finalists;
    readonly Trials trials;
    readonly Question question;
    readonly int allowance;
    readonly double riskOfTest;
    readonly Dictionary<int, double> widenings = [];

    /// <param name="finalists">The designs.</param>
    /// <param name="trials">Runs them.</param>
    /// <param name="allowance">The count of all runs at which it must stop. It covers the first round.</param>
    public Selection(IReadOnlyList<DesignPoint> finalists, Trials trials, int allowance)
    {
        this.finalists = finalists;
        this.trials = trials;
        this.allowance = allowance;
        question = trials.Setup.Question;

        var rounds = 1;
        for (var runs = FirstRuns; runs < allowance - trials.Used; runs = Grown(runs))
            rounds++;
        riskOfTest = Risk / (rounds * Math.Max(1, finalists.Count - 1 + question.Limits.Count));
    }

    /// <summary>All finalists, in their order.</summary>
    public List<Candidate> Candidates { get; private set; } = [];

    /// <summary>The finalists that have not been dropped.</summary>
    public List<Candidate> Contenders { get; private set; } = [];

    /// <summary>Whether a finalist meets the limits by the procedure's own, stricter, test.</summary>
    public bool IsSurelyFeasible(Candidate candidate) => StandingOf(candidate) == Standing.Meets;

    public async Task RunAsync()
    {
        var running = finalists;
        var runs = FirstRuns;
        while (true)
        {
            await trials.RunAsync(running, Stage.Selection, runs).ConfigureAwait(false);
            Judge();
            running = [.. Contenders.Where(NeedsRuns).Select(contender => (DesignPoint)contender.Point)];

            var next = Grown(runs);
            while (
                next > runs && trials.Used + running.Sum(one => trials.Lacking(one, Stage.Selection, next)) > allowance
            )
                next--;
            if (running.Count == 0 || next == runs)
                return;
            runs = next;
        }
    }

    static int Grown(int runs) => (int)(runs * Growth);

    // All are judged anew, since a finalist that has beaten others may fail in a later run.
    void Judge()
    {
        Candidates = [.. finalists.Select(design => trials.CandidateOf(design, Stage.Selection))];
        var judges = Candidates.Where(IsSurelyFeasible).OrderBy(judge => judge.Loss).Take(MaxJudges).ToList();
        Contenders = Candidates.FindAll(candidate =>
            StandingOf(candidate) < Standing.Misses
            && (candidate == judges.FirstOrDefault() || !judges.Exists(judge => Beats(judge, candidate)))
        );
    }

    bool Beats(Candidate judge, Candidate other)
    {
        var lead = judge.LeadOver(other);
        return lead.Mean > Widening(lead.Count) * lead.HalfWidth;
    }

    // More runs cannot part designs whose objectives are known, or have been equal in every run.
    bool NeedsRuns(Candidate contender) =>
        !IsSurelyFeasible(contender)
        || (!question.HasKnownObjective && Contenders.Exists(other => contender.LeadOver(other).HalfWidth > 0));

    Standing StandingOf(Candidate candidate) => candidate.StandingBy(Widening(candidate.Result.Replications.Count));

    /// <summary>How many times wider than a 95% interval a test's interval is.</summary>
    double Widening(int runs)
    {
        if (widenings.TryGetValue(runs, out var known))
            return known;

        // Rounded, because the last bits of a quantile may differ between machines.
        var ratio = StudentT.InvCDF(0, 1, runs - 1, 1 - riskOfTest) / StudentT.InvCDF(0, 1, runs - 1, 0.975);
        return widenings[runs] = Math.Round(ratio, 3);
    }
}

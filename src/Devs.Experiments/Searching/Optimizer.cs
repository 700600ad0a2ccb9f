using System.Numerics;
using Devs.Experiments.Deciding;

namespace Devs.Experiments.Searching;

/// <summary>The size of the space that an optimization looked in.</summary>
/// <param name="Count">The number of designs, or null if it is not known.</param>
/// <param name="IsExact">Whether that leaves out the designs which break a rule.</param>
internal readonly record struct SpaceSize(BigInteger? Count, bool IsExact);

/// <summary>Shares a budget among the three stages, and runs them.</summary>
internal sealed class Optimizer(DesignSpace space, Trials trials, int budget, Func<DesignPoint, double>? knownLoss)
{
    public const int MinBudget = 100;

    /// <summary>Keeps the replications of each <see cref="Stage"/> apart from those of the next.</summary>
    public const int MaxBudget = (int)Stage.Selection;

    const int SearchPercent = 60;
    const int ConfirmationPercent = 15;

    // A space needs no search if the first round of a selection among all its designs takes at most this much.
    const int FirstRoundPercent = 60;
    const int MaxDesignsWithoutSearch = 1000;

    const int BudgetPerFinalist = 120;

    public SpaceSize Size { get; private set; }

    /// <summary>See <see cref="GeneticSearch.WasImproving"/>.</summary>
    public bool WasImproving { get; private set; }

    // Enough for a winner and a runner-up.
    int ConfirmationRuns => Math.Max(2 * Selection.FirstRuns, Share(ConfirmationPercent));

    public async Task<Answer> RunAsync()
    {
        var finalists = await FindFinalists().ConfigureAwait(false);
        var selection = new Selection(finalists, trials, allowance: budget - ConfirmationRuns);
        await selection.RunAsync().ConfigureAwait(false);
        return await Confirmation.RunAsync(selection, trials, budget).ConfigureAwait(false);
    }

    async Task<List<DesignPoint>> FindFinalists()
    {
        Size = new(space.CountCombinations(), IsExact: false);
        if (Size.Count <= DesignSpace.MaxListed)
        {
            List<DesignPoint> all = [.. space.All()];
            Size = new(all.Count, IsExact: true);
            if (all.Count == 0)
                throw NoDesign("No design keeps");
            if (all.Count <= Math.Min(MaxDesignsWithoutSearch, Share(FirstRoundPercent) / Selection.FirstRuns))
                return all;
        }

        var search = new GeneticSearch(space, trials, Share(SearchPercent), knownLoss);
        var affordable = (budget - Share(SearchPercent) - ConfirmationRuns) / Selection.FirstRuns;
        var count = Math.Min(affordable, Math.Clamp(budget / BudgetPerFinalist, 5, 20));
        var finalists = await search.RunAsync(count).ConfigureAwait(false);
        WasImproving = search.WasImproving();
        return trials.Used == 0 ? throw NoDesign("None of the designs that were drawn at random keeps") : finalists;
    }

    int Share(int percent) => budget * percent / 100;

    static InvalidOperationException NoDesign(string subject) =>
        new(
            $"The optimization cannot run. {subject} to its Where rules and the limits on its costs. "
                + "Loosen them, narrow the factors or, for a fixed total, use Factor.Split."
        );
}

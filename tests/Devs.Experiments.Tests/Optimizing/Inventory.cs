namespace Devs.Experiments.Tests.Optimizing;

/// <summary>
/// A stock with Poisson demand. Each day, if it is at the reorder level s or below, it is brought up to S at once.
/// </summary>
[Atomic]
public sealed partial class Inventory(int reorderAt, int upTo)
{
    const double MeanDemand = 10;
    const double OrderCost = 64;
    const double HoldingCost = 1;
    const double ShortageCost = 9;

    int stock;

    [Phase]
    enum Phase
    {
        [HoldIn(1, Then = Open)]
        Open,
    }

    public Tally DailyCost { get; } = new();

    /// <summary>The long-run cost of a day, as the cost of a cycle between two orders over its length.</summary>
    public static double ExactCost(int reorderAt, int upTo)
    {
        var chances = new double[60];
        chances[0] = Math.Exp(-MeanDemand);
        for (var demand = 1; demand < chances.Length; demand++)
            chances[demand] = chances[demand - 1] * MeanDemand / demand;

        // How many days of a cycle start with so many items sold.
        var days = new double[upTo - reorderAt];
        var cost = OrderCost;
        for (var sold = 0; sold < days.Length; sold++)
        {
            var arrivals = sold == 0 ? 1.0 : 0;
            for (var demand = 1; demand <= Math.Min(sold, chances.Length - 1); demand++)
                arrivals += days[sold - demand] * chances[demand];
            days[sold] = arrivals / (1 - chances[0]);
            for (var demand = 0; demand < chances.Length; demand++)
                cost += days[sold] * chances[demand] * CostOf(upTo - sold - demand);
        }
        return cost / days.Sum();
    }

    static double CostOf(int stock) => stock >= 0 ? HoldingCost * stock : ShortageCost * -stock;

    [Internal(Phase.Open)]
    void Trade()
    {
        var orders = stock <= reorderAt;
        stock = (orders ? upTo : stock) - Rng.Poisson(MeanDemand);
        DailyCost.Add((orders ? OrderCost : 0) + CostOf(stock));
    }
}

// Five lathes each turn a part in 8 hours. A lathe fails after 20 hours' work on average, and the only mechanic needs
// 3 to mend it. Between repairs the mechanic sharpens tools, and puts that work down whenever a lathe fails.

using Devs.Library;
using Devs.Processes;

namespace Devs.Samples.Workshops;

[Atomic]
public sealed partial class MachineShop : ProcessModel
{
    public MachineShop() =>
        Lathes = new(5)
        {
            Failures = new(up: Distribution.Exponential(20), repair: Distribution.Exponential(3)),
            RepairedBy = Mechanic,
        };

    public Resource Mechanic { get; } = new(1);
    public Resource Lathes { get; }
    public int Parts { get; private set; }
    public int Tools { get; private set; }

    [Process]
    SimTask Open() => All(Enumerable.Range(0, Lathes.Capacity).Select(_ => TurnParts()));

    async SimTask TurnParts()
    {
        while (await Lathes.Use(8))
            Parts++;
    }

    [Process]
    async SimTask SharpenTools()
    {
        while (await Mechanic.Use(4, priority: 1))
            Tools++;
    }
}

static class MachineShopSample
{
    const double Hours = 60_000;

    public static void Run(EngineKind engine, Report report)
    {
        var shop = new MachineShop();
        var options = new SimulatorOptions
        {
            Engine = engine,
            Seed = 1,
            Calendar = RunCalendar.Hours,
        };
        report.Watch(new Simulator(shop, options)).RunUntil(Hours);

        // This is the machine-repair queue: n lathes are down with a probability in proportion to ρⁿ 5! / (5 - n)!.
        // Repairs keep pace with failures, which gives the number that work.
        const double Rho = 3.0 / 20;
        int[] orders = [1, 5, 20, 60, 120, 120];
        var noneDown = 1 / orders.Select((count, down) => count * Math.Pow(Rho, down)).Sum();
        var working = (1 - noneDown) / Rho;

        // Each tolerance is about four standard errors.
        report.Near("parts an hour", shop.Parts / Hours, working / 8, within: 0.02);
        report.Near("share of the lathes that are down", shop.Lathes.DownShare, 1 - (working / 5), within: 0.08);
        report.Near("tools an hour", shop.Tools / Hours, noneDown / 4, within: 0.07);
    }
}

// Fans queue for a premiere, two a minute. The box office opens 20 minutes after the first of them has come, and sells
// a seat in 30 to 60 seconds. When the last of the 100 seats is sold, all who still queue go home.

using Devs.Library;
using Devs.Processes;

namespace Devs.Samples.Cinemas;

[Atomic]
public sealed partial class Cinema : ProcessModel
{
    readonly Resource boxOffice = new(Schedule.Repeating((20, 0), (double.PositiveInfinity, 1)));
    readonly Signal soldOut = new();
    int seats = 100;

    public double SoldOutAt { get; private set; }
    public int SentHome { get; private set; }

    [Process]
    async SimTask Arrive()
    {
        while (seats > 0)
        {
            Start(BuySeat());
            await Hold(Rng.Exponential(0.5));
        }
    }

    async SimTask BuySeat()
    {
        if (await Any(soldOut.Wait(), boxOffice.Use(Rng.Uniform(0.5, 1))) == 0)
        {
            SentHome++;
            return;
        }

        seats--;
        if (seats > 0)
            return;
        SoldOutAt = Now;
        soldOut.Fire();
    }
}

static class CinemaSample
{
    public static void Run(EngineKind engine, Report report)
    {
        Tally soldOutAt = new();
        Tally sentHome = new();
        for (var evening = 1; evening <= 100; evening++)
        {
            var cinema = new Cinema();
            report.Watch(new Simulator(cinema, new() { Engine = engine, Seed = evening })).Run();
            soldOutAt.Add(cinema.SoldOutAt);
            sentHome.Add(cinema.SentHome);
        }

        // Some 40 fans wait at the opening, and more come than are served, so the box office stays busy.
        const double Closing = 20 + (100 * 0.75);

        // Each tolerance is about four standard errors.
        report.Near("sold out after", soldOutAt.Mean, Closing, within: 0.006);
        report.Near("fans sent home", sentHome.Mean, 1 + (2 * Closing) - 100, within: 0.06);
    }
}

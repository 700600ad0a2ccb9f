//                     ┌──── Population, 10,000 people ────┐
//                     │       ○───○       ○───●           │
//   In: first cases ──►        ╲ ╱ ╲     ╱     ╲          ├──► Out: each new case
//                     │         ●───○───○       ○         │
//                     └───────────────────────────────────┘
//
// Pairs of people are contacts at random. Each link carries the infection with some chance, so those who fall ill are
// the ones that such links lead to from the first cases. Percolation theory gives their share.

namespace Devs.Samples.Epidemics;

static class EpidemicSample
{
    const int People = 10_000;
    const int FirstCases = 50;
    const int MeanContacts = 8;

    public static void Run(EngineKind engine, Report report)
    {
        foreach (var shareWhoIsolate in new[] { 0, 0.6 })
        {
            var town = BuildTown(new Flu(shareWhoIsolate));
            var sim = report.Watch(new Simulator(town, new() { Engine = engine }), maxTransitions: long.MaxValue);
            var cases = sim.Record(town.Out);
            for (var person = 0; person < FirstCases; person++)
                sim.Inject(town.In, new(person, default));

            sim.Run();

            report.Near(
                $"share who fall ill, if {100 * shareWhoIsolate}% isolate",
                (double)cases.Count / People,
                theory: FinalSize(shareWhoIsolate),
                within: 0.04
            );
            report.Equal("recovered, one for each case", town.States.ToArray().Count(IsRecovered), cases.Count);
        }
    }

    static bool IsRecovered(Health health) => health == Health.Recovered;

    static Population<Health, NoValue, Flu> BuildTown(Flu flu)
    {
        var town = new Population<Health, NoValue, Flu>(flu, People);
        var rng = RandomStream.FromSeed(1);
        for (var pairs = 0; pairs < People * MeanContacts / 2; )
        {
            var first = rng.Next(People);
            var second = rng.Next(People);
            if (first == second || town.NeighborsOf(first).Contains(second))
                continue;
            town.LinkBothWays(first, second);
            pairs++;
        }

        return town;
    }

    /// <summary>
    /// A person stays well by being no first case, and by having no contact who both falls ill and passes it on. The
    /// number of such contacts has a Poisson distribution, whose mean depends on the final size itself.
    /// </summary>
    static double FinalSize(double shareWhoIsolate)
    {
        var transmissibility =
            (shareWhoIsolate * ChanceToMeet(Flu.DaysToSymptoms))
            + ((1 - shareWhoIsolate) * ChanceToMeet(Flu.DaysInfectious));
        var size = 1.0;
        for (var step = 0; step < 1_000; step++)
            size = 1 - ((1 - ((double)FirstCases / People)) * Math.Exp(-MeanContacts * transmissibility * size));
        return size;
    }

    static double ChanceToMeet(double days) => 1 - Math.Exp(-Flu.MeetingsPerDay * days);
}

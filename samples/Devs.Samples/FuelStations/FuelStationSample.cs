// A car comes every 2 minutes on average, and drives on if all three pumps are taken. It buys 20 to 60 litres, at 20
// a minute, and pays in 2 minutes. When the tank is down to 3,000 litres, a tanker brings 6,000 an hour later.

using Devs.Processes;

namespace Devs.Samples.FuelStations;

[Atomic]
public sealed partial class FuelStation : ProcessModel
{
    public Resource Pumps { get; } = new(3);
    public Container Tank { get; } = new(capacity: 9_000, level: 9_000);

    [Process]
    async SimTask Traffic()
    {
        while (true)
        {
            await Hold(Rng.Exponential(2));
            Start(Refuel(litres: Rng.Uniform(20, 60)));
        }
    }

    async SimTask Refuel(double litres)
    {
        using var pump = await Pumps.Seize(patience: 0);
        if (!pump.IsGranted)
            return;
        await Tank.Get(litres);
        await Hold((litres / 20) + 2);
    }

    [Process]
    async SimTask Deliver()
    {
        var isLow = () => Tank.Level <= 3_000;
        while (true)
        {
            await WaitUntil(isLow);
            await Hold(60);
            await Tank.Put(6_000);
        }
    }
}

static class FuelStationSample
{
    const double Minutes = 60_000;

    public static void Run(EngineKind engine, Report report)
    {
        var station = new FuelStation();
        var options = new SimulatorOptions
        {
            Engine = engine,
            Seed = 1,
            Calendar = RunCalendar.Minutes,
        };
        report.Watch(new Simulator(station, options)).RunUntil(Minutes);

        // Three pumps cannot sell 3,000 litres in an hour, so no car waits for fuel. Erlang's loss formula then holds,
        // whatever the distribution of the stay. The load is 2, so the share lost is (8/6) / (1 + 2 + 4/2 + 8/6).
        const double Lost = 4.0 / 19;

        // What is in the tank or on its way is uniform from 3,000 to 9,000, and an hour's sales are on their way.
        const double SalesAnHour = 30 * (1 - Lost) * 40;

        // Each tolerance is about four standard errors.
        report.Near("cars that drive on, an hour", station.Pumps.Reneges * 60 / Minutes, 30 * Lost, within: 0.06);
        report.Near("pumps in use", station.Pumps.Busy.Mean, 2 * (1 - Lost), within: 0.02);
        report.Near("litres in the tank", station.Tank.Content.Mean, 6_000 - SalesAnHour, within: 0.008);
    }
}

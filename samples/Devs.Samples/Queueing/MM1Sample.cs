//   ┌────────────── MM1Queue ──────────────┐
//   │  arrivals ──────► Server ────────────┼──► Served
//   │   rate λ          rate μ             │
//   └──────────────────────────────────────┘

namespace Devs.Samples.Queueing;

[Coupled]
[Couple(nameof(arrivals.Out), nameof(Server.In))]
[Couple(nameof(Server.Out), nameof(Served))]
public sealed partial class MM1Queue(double arrivalRate, double serviceRate)
{
    [OutPort]
    public partial OutPort<Customer> Served { get; }

    [Component]
    readonly PoissonArrivals arrivals = new(arrivalRate);

    [Component]
    public Server Server { get; } = new(serviceRate);
}

static class MM1Sample
{
    const double ArrivalRate = 0.6;
    const double ServiceRate = 1;
    const double Load = ArrivalRate / ServiceRate;

    // About four standard errors of the noisiest statistic, in a run of this length.
    const double Duration = 400_000;
    const double Tolerance = 0.04;

    public static void Run(EngineKind engine, Report report)
    {
        var queue = new MM1Queue(ArrivalRate, ServiceRate);
        var sim = report.Watch(new Simulator(queue, new() { Engine = engine, Seed = 1 }));
        var served = sim.Record(queue.Served);

        sim.RunUntil(Duration);

        var stays = served.Select(departure => departure.Time - departure.Value.ArrivedAt).Order().ToList();
        report.Near("throughput", served.Count / Duration, ArrivalRate, Tolerance);
        report.Near("utilisation", queue.Server.BusyTime / Duration, Load, Tolerance);
        report.Near("mean number in the system", queue.Server.CustomerTime / Duration, Load / (1 - Load), Tolerance);
        report.Near("mean stay", stays.Average(), 1 / (ServiceRate - ArrivalRate), Tolerance);
        report.Near("median stay", stays[stays.Count / 2], Math.Log(2) / (ServiceRate - ArrivalRate), Tolerance);
    }
}

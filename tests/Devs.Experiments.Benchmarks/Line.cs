using Devs.Library;

namespace Devs.Experiments.Benchmarks;

/// <summary>A machine that takes a fixed time for a part, and breaks down at random while it works.</summary>
readonly record struct Machine(double Cycle, double MeanUp, double MeanRepair);

/// <summary>An invented line of seven unequal machines, the first of which never lacks a part.</summary>
[Coupled]
sealed partial class Line(int[] buffers, int parts)
{
    public static readonly Machine[] Machines =
    [
        new(0.70, 100, 2),
        new(0.75, 80, 3),
        new(0.70, 60, 2),
        new(0.90, 30, 5),
        new(1.00, 25, 4),
        new(0.95, 40, 6),
        new(0.70, 90, 2),
    ];

    [Component]
    readonly Source<long> stock = new(gap: 0, arrival => arrival.Number) { Limit = parts };

    [Component]
    readonly Station<long>[] stations = Array.ConvertAll(Machines, StationOf);

    public long Finished => stations[^1].TimeInSystem.Count;

    static Station<long> StationOf(Machine machine) =>
        new(servers: 1, machine.Cycle)
        {
            Failures = new(Distribution.Exponential(machine.MeanUp), Distribution.Exponential(machine.MeanRepair)),
        };

    [Couple]
    void Wire()
    {
        Couple(stock.Out, stations[0].In);
        this.CoupleLine(stations, buffers);
    }
}

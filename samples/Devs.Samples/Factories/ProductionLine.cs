//   stock ─► Saw ─► [3 places] ─► Mill ─► [3 places] ─► Paint ─► finished
//             └──────────────── one fitter ───────────────┘
//
// Two products alternate in batches of ten, and a machine needs a setup when the product changes. A machine whose
// buffer is full keeps its part, and is blocked. Each breaks down now and then. Times are in minutes.

using Devs.Library;
using Devs.Processes;

namespace Devs.Samples.Factories;

public enum Product
{
    Shelf,
    Door,
}

public sealed class Machine(double cycleTime, double setupTime, Resource fitter)
{
    public double CycleTime { get; } = cycleTime;
    public double SetupTime { get; } = setupTime;
    public Product SetUpFor { get; set; }

    public Resource Unit { get; } =
        new(1)
        {
            Failures = new(up: Distribution.Exponential(150), repair: Distribution.Exponential(15)),
            RepairedBy = fitter,
        };

    /// <summary>1 while it waits for room, so that the mean is the share of its time.</summary>
    public Level Blocked { get; } = new();

    /// <summary>1 while it waits for a part.</summary>
    public Level Starved { get; } = new();
}

[Atomic]
public sealed partial class ProductionLine : ProcessModel
{
    const int BatchSize = 10;

    readonly Store<Product> sawn = new(capacity: 3);
    readonly Store<Product> milled = new(capacity: 3);

    public ProductionLine()
    {
        Saw = new(cycleTime: 4, setupTime: 2, Fitter);
        Mill = new(cycleTime: 4.5, setupTime: 10, Fitter);
        Paint = new(cycleTime: 4, setupTime: 6, Fitter);
    }

    public Resource Fitter { get; } = new(1);
    public Machine Saw { get; }
    public Machine Mill { get; }
    public Machine Paint { get; }
    public int Finished { get; private set; }

    [Process]
    async SimTask RunSaw()
    {
        for (var number = 0; ; number++)
        {
            var part = number / BatchSize % 2 == 0 ? Product.Shelf : Product.Door;
            await Work(Saw, part);
            await PassOn(Saw, part, sawn);
        }
    }

    [Process]
    async SimTask RunMill()
    {
        while (true)
        {
            var part = await Take(Mill, sawn);
            await Work(Mill, part);
            await PassOn(Mill, part, milled);
        }
    }

    [Process]
    async SimTask RunPaint()
    {
        while (true)
        {
            await Work(Paint, await Take(Paint, milled));
            Finished++;
        }
    }

    async SimTask<Product> Take(Machine machine, Store<Product> buffer)
    {
        machine.Starved.Set(this, 1);
        var part = await buffer.Get();
        machine.Starved.Set(this, 0);
        return part;
    }

    // After a breakdown, Use goes on with what is left of the setup or the cycle.
    async SimTask Work(Machine machine, Product part)
    {
        if (part != machine.SetUpFor)
        {
            await machine.Unit.Use(machine.SetupTime);
            machine.SetUpFor = part;
        }

        await machine.Unit.Use(machine.CycleTime * Rng.Uniform(0.5, 1.5));
    }

    async SimTask PassOn(Machine machine, Product part, Store<Product> buffer)
    {
        machine.Blocked.Set(this, 1);
        await buffer.Put(part);
        machine.Blocked.Set(this, 0);
    }
}

using Devs.Library;
using Devs.Processes;

namespace Devs.Benchmarks;

/// <summary>Processes: an M/M/1 queue with one for each customer, a million that wait, and timeouts.</summary>
static partial class Customers
{
    const int Count = 1_000_000;

    public static Workload[] Cases { get; } =
    [
        new("mm1-processes", "customer", Queue),
        new("processes-waiting", "process", Crowd) { Models = Count, Cost = Cost.BuildAndRun },
        new("processes-timeouts", "wait", Timeouts) { Cost = Cost.BuildAndRun },
    ];

    static Trial Queue(Setup setup)
    {
        var bank = new Bank();
        var simulator = setup.Start(bank);
        return new(simulator, simulator.Run, Check);

        long Check()
        {
            Expect.Exactly(Count, bank.Stay.Count, "customers");
            Expect.Near(10_000, (long)(1_000 * bank.Stay.Mean), 0.1, "thousandths of a mean stay");
            Expect.Near(900, (long)(1_000 * bank.Teller.Utilization), 0.01, "thousandths of utilization");
            return Count;
        }
    }

    static Trial Crowd(Setup setup)
    {
        var gate = new Gate(patience: double.PositiveInfinity);
        var simulator = setup.Start(gate);
        return new(simulator, () => simulator.RunUntil(1), Check);

        long Check()
        {
            Expect.Exactly(Count, (long)gate.Way.QueueLength.Value, "waiting processes");
            return Count;
        }
    }

    static Trial Timeouts(Setup setup)
    {
        var gate = new Gate(patience: 100);
        var simulator = setup.Start(gate);
        return new(simulator, simulator.Run, Check);

        long Check()
        {
            Expect.Exactly(Count, gate.Way.Reneges, "reneges");
            return Count;
        }
    }

    [Atomic]
    public sealed partial class Bank : ProcessModel
    {
        public Resource Teller { get; } = new(1);

        public Tally Stay { get; } = new();

        [Process]
        async SimTask Arrive()
        {
            for (var customer = 0; customer < Count; customer++)
            {
                await Hold(Rng.Exponential(1 / 0.9));
                Start(Visit());
            }
        }

        async SimTask Visit()
        {
            var arrived = Now;
            using var claim = await Teller.Seize();
            await Hold(Rng.Exponential(1));
            Stay.Add(Now - arrived);
        }
    }

    /// <summary>Everyone queues at a gate that is held shut, and those with patience leave from anywhere in the line.</summary>
    [Atomic]
    public sealed partial class Gate(double patience) : ProcessModel
    {
        public Resource Way { get; } = new(1);

        [Process]
        async SimTask Keep()
        {
            using var shut = await Way.Seize();
            await Hold(1_000);
        }

        [Initialize]
        void Arrive()
        {
            for (var person = 0; person < Count; person++)
                Start(Pass());
        }

        async SimTask Pass()
        {
            using var claim = await Way.Seize(patience: patience * Rng.Uniform(1, 2));
            if (claim.IsGranted)
                await Hold(1);
        }
    }
}

using System.Globalization;
using Devs;
using Devs.Checkpoints;
using Devs.Library;
using Devs.Tracing;

// The arguments are the root, the step, and the name of the checkpoint and the trace.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var checkpoint = $"{args[2]}.checkpoint";
var trace = $"{args[2]}.jsonl";
var root = CreateRoot(args[0]);
try
{
    var simulator = args[1] == "restore" ? root.RestoreCheckpoint(checkpoint) : RunFirstHalf(root);
    if (args[1] == "save")
    {
        simulator.SaveCheckpoint(checkpoint);
        return 0;
    }

    using (simulator.TraceToFile(trace))
        simulator.RunUntil(200);
    if (root is Shop shop)
    {
        Print(shop.Station);
        Console.WriteLine($"ledger {shop.Ledger.Backlog.Count} {shop.Ledger.Backlog.Mean} {shop.Ledger.Checksum}");
    }
    else if (root is Station<long> station)
    {
        Print(station);
    }
    else if (root is Depot depot)
    {
        Console.WriteLine($"{depot.Van} broke down {depot.Breakdowns} times");
    }
    return 0;
}
catch (Devs.Experiments.CheckpointException refusal)
{
    Console.WriteLine(refusal.Message);
    return 1;
}

static DevsModel CreateRoot(string name) =>
    name switch
    {
        "shop" => new Shop(priorities: 3),
        "station" => new Station<long>(1, Distribution.Constant(3)),
        "depot" => new Depot(),
        _ => Capturing(limit: name.Length),
    };

static Source<int> Capturing(int limit) => new(Distribution.Constant(1), arrival => arrival.Rng.Next(limit));

static Simulator RunFirstHalf(DevsModel root)
{
    var simulator = new Simulator(root, new() { Seed = 7 });
    if (root is Station<long> station)
    {
        for (var item = 0; item < 60; item++)
            simulator.Inject(station.In, item, at: 2 * item);
    }

    simulator.RunUntil(19.5);
    simulator.ResetStatistics();
    simulator.RunUntil(100.5);
    return simulator;
}

static void Print<T>(Station<T> station) =>
    Console.WriteLine(
        $"arrivals {station.Arrivals}, waits {station.Wait.Count}, mean {station.Wait.Mean:0.###########}"
    );

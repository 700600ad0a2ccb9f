using Devs.Library;
using Devs.Reports;
using Devs.Tracing;

namespace Devs.Benchmarks;

/// <summary>An M/M/1 queue at load 0.9: untraced, traced to a file, and the report of such a trace.</summary>
static partial class Traces
{
    // A customer takes about three transitions.
    const double CustomersInReport = 34_000;

    static readonly Lazy<string> Folder = new(CreateFolder);

    public static Workload[] Cases { get; } =
    [
        new("mm1-untraced", "transition", setup => Queue(setup, customers: 1_000_000, isTraced: false)),
        new("mm1-traced", "transition", setup => Queue(setup, customers: 100_000, isTraced: true))
        {
            Twin = "mm1-untraced",
        },
        new("mm1-report", "transition", Report),
    ];

    static string TracePath => Path.Combine(Folder.Value, "run.jsonl");

    static Trial Queue(Setup setup, double customers, bool isTraced)
    {
        // Overwriting the last trial's 130 MB would be timed as part of this one.
        File.Delete(TracePath);
        var queue = new SingleQueue();
        var simulator = setup.Start(queue);
        return new(simulator, Run, Check);

        void Run()
        {
            using var trace = isTraced ? simulator.TraceToFile(TracePath) : null;
            simulator.RunUntil(simulator.Now + customers);
        }

        long Check()
        {
            Expect.Near(customers, queue.Station.Arrivals, 0.03, "arrivals");
            if (isTraced)
            {
                var records = File.ReadLines(TracePath).Count(line => line.Contains("\"type\":\"transition\""));
                Expect.Exactly(simulator.Transitions, records, "traced transitions");
            }

            return simulator.Transitions;
        }
    }

    static Trial Report(Setup setup)
    {
        var traced = Queue(setup, CustomersInReport, isTraced: true);
        traced.Run();
        var page = Path.Combine(Folder.Value, "run.html");
        return new(Simulator: null, () => HtmlReport.Write(TracePath, page), Check);

        long Check()
        {
            var transitions = traced.Check();
            return File.ReadAllText(page).Contains($"\"transitions\":{transitions},")
                ? transitions
                : throw new InvalidDataException($"The report does not count {transitions:N0} transitions.");
        }
    }

    static string CreateFolder()
    {
        var folder = Directory.CreateTempSubdirectory("devs-traces-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        return folder.FullName;
    }

    [Coupled, Couple(nameof(source.Out), nameof(Station.In))]
    public sealed partial class SingleQueue
    {
        [Component]
        readonly Source<int> source = new(Distribution.Exponential(1), arrival => arrival.Rng.Next(1_000_000));

        [Component]
        public Station<int> Station { get; } = new(1, Distribution.Exponential(0.9));
    }
}

//   ┌──────────── Centre ─────────────┐
//   │  calls ──► Agents (c servers)   │     Two calls a minute, of four minutes each.
//   └─────────────────────────────────┘     How many agents keep the mean wait under a minute?

using Devs.Experiments;
using Devs.Library;

namespace Devs.CallCentre;

[Coupled, Couple(nameof(calls.Out), nameof(Agents.In))]
public sealed partial class Centre(int agents)
{
    [Component]
    readonly Source<long> calls = new(Distribution.Exponential(0.5), call => call.Number);

    [Component]
    public Station<long> Agents { get; } = new(agents, Distribution.Exponential(4)) { Wait = new Quantiles() };
}

public static class Staffing
{
    public static Experiment<int, Centre> Experiment() =>
        new Experiment<int, Centre>(agents => new Centre(agents))
        {
            Title = "Staffing the call centre",
            Points = [9, 10, 11, 12],
            Replications = 30,
            WarmUp = 1_000,
            Until = 20_000,
            Seed = 1,
            Options = new() { Calendar = RunCalendar.Minutes },
        }
            .Measure("wait", centre => centre.Agents.Wait.Mean, "min")
            .Measure("answered in 20 s", centre => ((Quantiles)centre.Agents.Wait).ShareUpTo(1.0 / 3), "%")
            .Measure("utilization", centre => centre.Agents.Utilization, "%")
            .AtMost("wait", 1);
}

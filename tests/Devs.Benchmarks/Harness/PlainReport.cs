namespace Devs.Benchmarks;

/// <summary>One line for each workload, for scripts to read.</summary>
static class PlainReport
{
    public static void Write(IReadOnlyList<Measurement> measurements)
    {
        foreach (var measurement in measurements)
            Console.WriteLine(
                $"{measurement.Workload.Name} {(measurement.Refusal is { } why ? $"refused: {why}" : Figures(measurement, measurements))}"
            );
    }

    static string Figures(Measurement m, IEnumerable<Measurement> others) =>
        $"engine={m.Engine?.ToString() ?? "none"} build_ms={m.Build.TotalMilliseconds:F3} run_ms={m.Run.TotalMilliseconds:F3}"
        + $" ns_per_unit={m.NanosecondsPerUnit:F2} unit={m.Workload.Unit.Replace(' ', '-')}"
        + (m.BytesPerEvent is { } allocated ? $" bytes_per_event={allocated:F3}" : "")
        + (m.BytesPerModel is { } bytes ? $" bytes_per_model={bytes:F0}" : "")
        + (m.RatioToTwin(others) is { } ratio ? $" vs_{m.Workload.Twin}={ratio:F2}" : "");
}

using Devs.Inspection;

namespace Devs.Orleans.Workers;

/// <summary>A <see cref="Replication"/> on its way from a worker to the run.</summary>
[GenerateSerializer, Alias("devs-job-result")]
internal sealed record JobResult(
    long Seed,
    double[] Values,
    string? Error,
    bool DrewNothing,
    (string ModelPath, string Message)[]? Warnings,
    Dictionary<string, double[]>? RunningMeans
)
{
    public static JobResult Of(Replication run)
    {
        var warnings = run.Warnings?.Select(warning => (warning.ModelPath, warning.Message)).ToArray();
        return new(run.Seed, [.. run.Values], run.Error, run.DrewNothing, warnings, run.RunningMeans?.ToDictionary());
    }

    public Replication ToReplication(int number) =>
        new(number, Seed, Values, Error)
        {
            DrewNothing = DrewNothing,
            RunningMeans = RunningMeans,
            Warnings = Warnings?.Select(warning => new ModelWarning(warning.ModelPath, warning.Message)).ToArray(),
        };
}

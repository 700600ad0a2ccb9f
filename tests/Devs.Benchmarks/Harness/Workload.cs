namespace Devs.Benchmarks;

/// <summary>Something to time.</summary>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Unit">What its time is divided by.</param>
/// <param name="Build">Makes the model and its simulator, which is timed as the build.</param>
sealed record Workload(string Name, string Unit, Func<Setup, Trial> Build)
{
    public Cost Cost { get; init; }

    /// <summary>The name of the workload to compare this one with.</summary>
    public string? Twin { get; init; }

    /// <summary>The number of atomic models, where memory for each is worth reporting.</summary>
    public int? Models { get; init; }
}

/// <summary>Which time goes into the figure for each unit.</summary>
enum Cost
{
    Run,
    Build,
    BuildAndRun,
}

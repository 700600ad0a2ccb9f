namespace Devs.Samples;

/// <summary>A model with a script that runs it and checks the results.</summary>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Summary">What it shows.</param>
/// <param name="Run">The script.</param>
/// <param name="Fuses">Whether the Fused engine can serve its root model.</param>
public sealed record Sample(string Name, string Summary, Action<EngineKind, Report> Run, bool Fuses = true)
{
    public bool RunsOn(EngineKind engine) => Fuses || engine != EngineKind.Fused;
}

namespace Devs.Checkpoints.Tests;

internal static class Regenerate
{
#pragma warning disable CA2255
    [System.Runtime.CompilerServices.ModuleInitializer]
    internal static void Run()
    {
        if (!Environment.CommandLine.Contains("testhost", StringComparison.Ordinal))
            return;
        var foundry = new Format2.Foundry();
        var sim = new Simulator(foundry);
        sim.Inject(foundry.Orders, 2, at: 8);
        sim.RunUntil(3);
        sim.SaveCheckpoint("/tmp/w/lead/tests/Devs.Checkpoints.Tests/Format2/Fixtures/processes.checkpoint");
        sim.SaveCheckpoint(Path.Combine(AppContext.BaseDirectory, "Format2/Fixtures/processes.checkpoint"));
    }
}

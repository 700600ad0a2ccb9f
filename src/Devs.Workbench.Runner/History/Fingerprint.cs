namespace Devs.Workbench.Runner.History;

internal static class Fingerprint
{
    /// <summary>A hash of all that a trace shows of a run's present state. It holds within one process.</summary>
    public static int Of(Simulator simulator)
    {
        var hash = new HashCode();
        hash.Add(simulator.Inspect().NextTick);
        foreach (var model in TraceModel.Of(simulator.Inspect().Root).AndDescendants())
        {
            hash.Add(model.Name);
            hash.Add(model.Start?.Phase);
            hash.Add(model.Start?.Sigma);
            foreach (var field in model.Start?.Fields ?? [])
                hash.Add(field);
            foreach (var cells in model.Cells?.Runs ?? [])
                hash.Add(cells);
        }

        return hash.ToHashCode();
    }
}

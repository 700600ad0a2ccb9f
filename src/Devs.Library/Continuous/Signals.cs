namespace Devs.Library;

internal static class Signals
{
    /// <summary>Brings each signal up to the present, or replaces it with the last that has arrived.</summary>
    /// <returns>The least smoothness of those that have arrived.</returns>
    public static int Take(InPorts<Trajectory> ports, Trajectory[] signals, double elapsed)
    {
        var smoothness = Trajectory.Smooth;
        for (var index = 0; index < signals.Length; index++)
        {
            signals[index] = signals[index].After(elapsed);
            foreach (var arrived in ports[index].Messages)
                (signals[index], smoothness) = (arrived, Math.Min(smoothness, arrived.Smoothness));
        }
        return smoothness;
    }
}

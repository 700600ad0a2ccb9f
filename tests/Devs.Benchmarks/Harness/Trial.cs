namespace Devs.Benchmarks;

/// <summary>A workload that is built and ready to run.</summary>
/// <param name="Simulator">Null for a baseline that uses none.</param>
/// <param name="Run">Does the work. A second call does as much again, on a simulator that is warm by then.</param>
/// <param name="Check">Throws if the first run's results are wrong, and returns the units of work that it did.</param>
sealed record Trial(Simulator? Simulator, Action Run, Func<long> Check)
{
    public static Trial Lasting(double duration, Simulator simulator, Func<long> check) =>
        new(simulator, () => simulator.RunUntil(simulator.Now + duration), check);
}

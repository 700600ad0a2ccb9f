namespace Devs.Experiments.Deciding;

/// <summary>The measure whose mean is to be as low, or as high, as can be.</summary>
internal sealed record Objective(string Measure, bool IsMinimized)
{
    public string Best => IsMinimized ? "lowest" : "highest";

    /// <summary>A value of the measure, with its sign such that less is better.</summary>
    public double LossOf(double value) => IsMinimized ? value : -value;
}

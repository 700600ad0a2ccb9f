namespace Devs.Experiments.Fitting;

/// <summary>The values to fit, in their order, with what their source says about them.</summary>
internal sealed record ObservedColumn(double[] Values, string Title)
{
    /// <summary>Such as <c>min</c>.</summary>
    public string? Unit { get; init; }

    /// <summary>What the values were rounded to, or 0.</summary>
    public required double Step { get; init; }

    public bool AreGaps { get; init; }

    /// <summary>A pattern that only the timestamps show.</summary>
    public string? Dependence { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}

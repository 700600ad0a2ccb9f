using Devs.Experiments.Output;

namespace Devs.Experiments;

/// <summary>How much a measure changes when one factor goes from one level to another.</summary>
/// <param name="Factor">The factor's name.</param>
/// <param name="From">Its lowest or first level.</param>
/// <param name="To">The other level.</param>
/// <param name="Change">The change of the measure, on average over the levels of the other factors.</param>
public sealed record MainEffect(string Factor, string From, string To, Estimate Change)
{
    /// <summary>Whether the factor has so many levels that the change is read from a straight line through them.</summary>
    public bool IsLinear { get; init; }

    internal string Step => $"{Factor} from {From} to {To}{(IsLinear ? ", as a straight line" : "")}";
}

/// <summary>The main effects of an experiment's factors on one measure.</summary>
public sealed class MainEffects
{
    const double WellExplained = 0.95;

    readonly string measure;
    readonly string? unit;
    readonly bool isFull;

    internal MainEffects(string measure, string? unit, IReadOnlyList<MainEffect> all, double explained, bool isFull)
    {
        this.measure = measure;
        this.unit = unit;
        this.isFull = isFull;
        All = all;
        Explained = explained;
    }

    /// <summary>The effects, with the factor that matters most first. A factor may have one for each of its levels.</summary>
    public IReadOnlyList<MainEffect> All { get; }

    /// <summary>
    /// The share of the variance between the points' means that the effects explain. The rest is interactions, curves
    /// and chance. It is NaN if the means are all alike, or if the effects would fit any means.
    /// </summary>
    public double Explained { get; }

    /// <summary>What the figures do not show by themselves.</summary>
    internal IEnumerable<string> Notes
    {
        get
        {
            if (Explained < WellExplained)
            {
                yield return Invariant($"The effects on {measure} explain {100 * Explained:F0}% of its variance ")
                    + "between the designs. The rest is interactions, curves or chance.";
            }
            if (unit == Figures.Percent)
                yield return $"The changes of {measure} are in percentage points.";
            if (!isFull)
                yield return "Not every combination was run, so an effect may include part of an interaction.";
        }
    }

    /// <summary>The change from a factor's lowest or first level to its highest or last.</summary>
    /// <exception cref="KeyNotFoundException">No factor of that name varies.</exception>
    public Estimate this[string factor] =>
        All.LastOrDefault(effect => effect.Factor == factor)?.Change
        ?? throw new KeyNotFoundException(
            $"No factor \"{factor}\" varies. Those that do are {NameList.Of(All.Select(one => one.Factor).Distinct())}."
        );

    /// <summary>A line for each effect, and what to beware of.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [$"Main effects on {measure}:", .. All.Select(effect => $"  {effect.Step}: {Show(effect)}"), .. Notes]
        );

    internal string Show(MainEffect effect)
    {
        var text = Figures.Of(effect.Change, unit);
        if (effect.Change.FailedRuns != 0)
            text += " (no interval, since runs failed)";
        return effect.Change.Mean > 0 ? $"+{text}" : text;
    }
}

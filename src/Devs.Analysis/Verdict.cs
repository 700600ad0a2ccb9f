using Devs.Analysis.Searching;

namespace Devs.Analysis;

/// <summary>The result of a check: a proof, a counterexample, or the reason why there is neither.</summary>
public sealed class Verdict
{
    internal Verdict(SearchResult result)
    {
        Counterexample = result.Plan;
        States = result.States;
        Scope = result.Scope;
        if (result.Plan is not null)
            return;

        WhyUnproved = result.Doubt;
        if (result.Limit is { } limit)
            Scope = $"{limit.Message}{Environment.NewLine}{Scope}";
    }

    /// <summary>Whether it is proved that no run within the <see cref="Scope"/> breaks the property.</summary>
    public bool Holds => Counterexample is null && WhyUnproved is null;

    /// <summary>The quickest run that breaks the property, or null.</summary>
    public Plan? Counterexample { get; }

    /// <summary>Why there is no proof although no counterexample was found, such as a continuous draw. Otherwise null.</summary>
    public string? WhyUnproved { get; }

    /// <summary>The runs that were searched, in words: their bound, their inputs and the times of those.</summary>
    public string Scope { get; }

    /// <summary>How many different states were searched.</summary>
    public int States { get; }

    /// <summary>The verdict in words. Unless there is a counterexample, its <see cref="Scope"/> follows.</summary>
    public override string ToString()
    {
        if (Counterexample is not null)
            return $"It does not hold: {Counterexample}";

        var states = States == 1 ? "the one state" : Invariant($"{States:N0} states");
        var finding = Holds
            ? $"It holds in {(States == 1 ? "" : "all ")}{states}."
            : $"There is no proof: {WhyUnproved}. No counterexample was found in {states}.";
        return $"{finding}{Environment.NewLine}{Scope}";
    }
}

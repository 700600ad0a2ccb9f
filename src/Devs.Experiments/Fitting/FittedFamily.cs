using Devs.Experiments.Fitting;
using Devs.Library;

namespace Devs.Experiments;

/// <summary>Whether a distribution could have given some data.</summary>
public enum FitVerdict
{
    /// <summary>The test does not reject it, at the 1% level.</summary>
    Fits,

    /// <summary>There is enough data to reject it, but its distance is at most 0.01 and its mean within 2%.</summary>
    Close,

    /// <summary>It does not describe the data.</summary>
    Rejected,
}

/// <summary>The likeliest distribution of one family, and how well it fits.</summary>
public sealed class FittedFamily
{
    internal FittedFamily(string name, Distribution distribution, Curve curve)
    {
        Name = name;
        Distribution = distribution;
        Curve = curve;
    }

    /// <summary>Such as <c>LogNormal</c>.</summary>
    public string Name { get; }

    /// <summary>The distribution. Its parameters have only the digits that the data support.</summary>
    public Distribution Distribution { get; }

    /// <summary>The distribution as C#, such as <c>Distribution.LogNormal(1.7, 0.6)</c>.</summary>
    public string Code => $"Distribution.{Distribution}";

    /// <summary>The Bayesian information criterion. Lower is better, and only differences mean anything.</summary>
    public double Bic { get; internal init; }

    /// <summary>The Kolmogorov–Smirnov distance: the largest error in the share of the values below any bound.</summary>
    public double Distance { get; internal init; }

    /// <summary>Of a G-test of fit. It is NaN if there are too few different values for one.</summary>
    public double PValue { get; internal init; }

    /// <summary>What the figures come to.</summary>
    public FitVerdict Verdict { get; internal init; }

    /// <summary>The distribution of the values as they are recorded.</summary>
    internal Curve Curve { get; }

    /// <summary>Whether it has more zeros than its family would give.</summary>
    internal bool HasZeros { get; init; }

    internal bool IsWhole { get; init; }

    /// <inheritdoc cref="Code"/>
    public override string ToString() => Code;
}

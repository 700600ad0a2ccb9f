using Devs.Library;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Devs.Experiments.Fitting;

/// <summary>Where the search for a parameter starts, its first stride, and its bounds.</summary>
internal readonly record struct Parameter(double Start, double Stride, double Min, double Max)
{
    public static Parameter Positive(double start, double max = double.MaxValue)
    {
        start = Math.Min(start, max);
        return new(start, -start / 5, start * 1e-9, max);
    }

    public static Parameter Fixed(double value) => new(value, 0, value, value);
}

/// <summary>What the first guesses are made from. A distribution's bounds may be no tighter than these.</summary>
internal readonly record struct Outline(double Mean, double Deviation, double Low, double High)
{
    public double Variation => Deviation / Mean;

    public Parameter LowerBound => new(Math.Max(0, Low - (Deviation / 5)), Math.Min(Low, Deviation / 5) / 2, 0, Low);

    public Parameter UpperBound => new(High + (Deviation / 5), Deviation / 5, High, double.MaxValue);

    public Parameter Mode => new(Math.Clamp((3 * Mean) - Low - High, Low, High), Deviation / 5, 0, double.MaxValue);

    public Outline Less(double shift) => new(Mean - shift, Deviation, Low - shift, High - shift);
}

/// <summary>A family of distributions.</summary>
/// <param name="Name">As in <see cref="Distribution"/>.</param>
/// <param name="Guess">Its parameters, mostly by the method of moments.</param>
/// <param name="CurveOf">Its functions, or null if the parameters do not go together.</param>
/// <param name="Create">The distribution to draw from.</param>
internal sealed record Family(
    string Name,
    Func<Outline, Parameter[]> Guess,
    Func<double[], Curve?> CurveOf,
    Func<double[], Distribution> Create
)
{
    // With greater shapes the functions are slow, and a normal distribution does as well.
    const double MaxShape = 2000;

    // Beyond this, a beta distribution only copies a gamma one.
    const double MaxBetaShape = 100;

    /// <summary>Whether it starts at 0, and so is also tried with a shift.</summary>
    public bool CanShift { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>Whether its likelihood has several peaks, so that the search also starts with the mode at each end.</summary>
    public bool HasPeaks { get; init; }

    /// <summary>Its greatest draw, where that is no parameter of its own.</summary>
    public Func<double[], double> UpperEndOf { get; init; } = _ => double.PositiveInfinity;

    public static Family[] Continuous { get; } =
    [
        new(
            "Exponential",
            data => [Parameter.Positive(data.Mean)],
            p => Curve.OfPositive(x => 1 - Math.Exp(-x / p[0]), x => -Math.Log(p[0]) - (x / p[0])),
            p => Distribution.Exponential(p[0])
        )
        {
            CanShift = true,
        },
        new("Gamma", GuessGamma, p => GammaCurve(p[0], p[1]), p => Distribution.Gamma(p[0], p[1])) { CanShift = true },
        new("LogNormal", GuessLogNormal, p => LogNormalCurve(p[0], p[1]), p => Distribution.LogNormal(p[0], p[1]))
        {
            CanShift = true,
        },
        new(
            "Weibull",
            data => [Parameter.Positive(Math.Max(0.3, 1 / data.Variation), MaxShape), Parameter.Positive(data.Mean)],
            p => WeibullCurve(p[0], p[1]),
            p => Distribution.Weibull(p[0], p[1])
        )
        {
            CanShift = true,
        },
        new(
            "Normal",
            data => [new(data.Mean, data.Deviation / 5, 0, double.MaxValue), Parameter.Positive(data.Deviation)],
            p => TruncatedNormalCurve(p[0], p[1]),
            p => Distribution.Normal(p[0], p[1]).Truncated(min: 0)
        ),
        new(
            "Uniform",
            data => [data.LowerBound, data.UpperBound],
            p => p[0] < p[1] ? UniformCurve(p[1] - p[0]).Shifted(p[0]) : null,
            p => Distribution.Uniform(p[0], p[1])
        ),
        new(
            "Triangular",
            data => [data.LowerBound, data.Mode, data.UpperBound],
            p => PlaceOfMode(p) is { } mode ? TriangularCurve(mode, p[2] - p[0]).Shifted(p[0]) : null,
            p => Distribution.Triangular(p[0], p[1], p[2])
        )
        {
            HasPeaks = true,
        },
        new(
            "Pert",
            data => [data.LowerBound, data.Mode, data.UpperBound],
            p =>
                PlaceOfMode(p) is { } mode
                    ? BetaCurve(1 + (4 * mode), 5 - (4 * mode), p[2] - p[0]).Shifted(p[0])
                    : null,
            p => Distribution.Pert(p[0], p[1], p[2])
        ),
        new("Beta", GuessBeta, p => BetaCurve(p[0], p[1], p[2]), p => Distribution.Beta(p[0], p[1]).Scaled(p[2]))
        {
            CanShift = true,
            UpperEndOf = p => p[2],
        },
    ];

    /// <summary>The families of whole numbers that are worth trying on values between two bounds.</summary>
    public static IEnumerable<Family> Whole(double least, double greatest)
    {
        if (greatest > MaxShape)
            yield break;
        yield return new(
            "DiscreteUniform",
            _ => [Parameter.Fixed(least), Parameter.Fixed(greatest)],
            p => WholeCurve(new DiscreteUniform((int)p[0], (int)p[1])),
            p => Distribution.DiscreteUniform((int)p[0], (int)p[1])
        )
        {
            IsWhole = true,
        };
        yield return new(
            "Poisson",
            data => [Parameter.Positive(data.Mean, MaxShape)],
            p => WholeCurve(new Poisson(p[0])),
            p => Distribution.Poisson(p[0])
        )
        {
            IsWhole = true,
        };
    }

    /// <summary>This family with one more parameter, which is added to each draw.</summary>
    public Family Shifted() =>
        new(
            Name,
            data => [.. Guess(data.Less(data.LowerBound.Start)), data.LowerBound],
            p => CurveOf(p)?.Shifted(p[^1]),
            p => Create(p).Shifted(p[^1])
        )
        {
            UpperEndOf = p => UpperEndOf(p) + p[^1],
        };

    static Parameter[] GuessGamma(Outline data)
    {
        var shape = Parameter.Positive(1 / (data.Variation * data.Variation), MaxShape);
        return [shape, Parameter.Positive(data.Mean / shape.Start)];
    }

    static Parameter[] GuessLogNormal(Outline data)
    {
        var sigma = Math.Sqrt(SpecialFunctions.Log1p(data.Variation * data.Variation));
        return [new(Math.Log(data.Mean) - (sigma * sigma / 2), sigma / 5, -700, 700), Parameter.Positive(sigma, 30)];
    }

    static Parameter[] GuessBeta(Outline data)
    {
        var width = data.UpperBound;
        var mean = data.Mean / width.Start;
        var sum = Math.Max(0.1, (mean * (1 - mean) / Math.Pow(data.Deviation / width.Start, 2)) - 1);
        return
        [
            Parameter.Positive(mean * sum, MaxBetaShape),
            Parameter.Positive((1 - mean) * sum, MaxBetaShape),
            width with
            {
                Min = data.High - data.Low,
            },
        ];
    }

    static double? PlaceOfMode(double[] p) =>
        p[0] <= p[1] && p[1] <= p[2] && p[0] < p[2] ? (p[1] - p[0]) / (p[2] - p[0]) : null;

    static Curve GammaCurve(double shape, double scale)
    {
        var constant = SpecialFunctions.GammaLn(shape) + Math.Log(scale);
        return Curve.OfPositive(
            x => SpecialFunctions.GammaLowerRegularized(shape, x / scale),
            x => ((shape - 1) * Math.Log(x / scale)) - (x / scale) - constant
        );
    }

    static Curve LogNormalCurve(double mu, double sigma) =>
        Curve.OfPositive(
            x => Normal.CDF(mu, sigma, Math.Log(x)),
            x => Normal.PDFLn(mu, sigma, Math.Log(x)) - Math.Log(x)
        );

    static Curve WeibullCurve(double shape, double scale) =>
        Curve.OfPositive(
            x => 1 - Math.Exp(-Math.Pow(x / scale, shape)),
            x => Math.Log(shape / scale) + ((shape - 1) * Math.Log(x / scale)) - Math.Pow(x / scale, shape)
        );

    static Curve TruncatedNormalCurve(double mean, double deviation)
    {
        var cut = Normal.CDF(mean, deviation, 0);
        return Curve.OfPositive(
            x => (Normal.CDF(mean, deviation, x) - cut) / (1 - cut),
            x => Normal.PDFLn(mean, deviation, x) - Math.Log(1 - cut)
        );
    }

    static Curve BetaCurve(double alpha, double beta, double width)
    {
        var constant = SpecialFunctions.BetaLn(alpha, beta) + Math.Log(width);
        return Curve.OfPositive(
            x => x < width ? SpecialFunctions.BetaRegularized(alpha, beta, x / width) : 1,
            x =>
                x < width
                    ? ((alpha - 1) * Math.Log(x / width)) + ((beta - 1) * Math.Log(1 - (x / width))) - constant
                    : double.NegativeInfinity
        );
    }

    static Curve UniformCurve(double width) =>
        Curve.OfPositive(x => Math.Min(1, x / width), x => x <= width ? -Math.Log(width) : double.NegativeInfinity);

    // Math.NET's gives NaN at a bound where the mode lies too.
    static Curve TriangularCurve(double mode, double width)
    {
        return Curve.OfPositive(x => ShareUpTo(x / width), x => Math.Log(Height(x / width) / width));

        double Height(double x) =>
            x >= 1 ? 0
            : x <= mode ? 2 * x / mode
            : 2 * (1 - x) / (1 - mode);
        double ShareUpTo(double x) => x <= mode && x < 1 ? x * Height(x) / 2 : 1 - ((1 - x) * Height(x) / 2);
    }

    static Curve WholeCurve(IDiscreteDistribution whole) =>
        new(x => x < 0 ? 0 : whole.CumulativeDistribution(Math.Floor(x)), x => whole.ProbabilityLn((int)Math.Round(x)));
}

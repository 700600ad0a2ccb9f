using MathNet.Numerics.Integration;

namespace Devs.Experiments.Fitting;

/// <summary>A distribution as its functions. Both take any number, and the first gives 0 below 0.</summary>
internal sealed record Curve(Func<double, double> Cdf, Func<double, double> LogDensity)
{
    // Below this, the difference of two shares is mostly rounding error.
    const double MinTrustedShare = 1e-8;

    // A value that is impossible counts as very unlikely, so that a search still knows which way to go.
    const double LogOfImpossible = -1e6;

    static readonly GaussLegendreRule AcrossOneStep = new(-0.5, 0.5, order: 6);

    public static Curve OfPositive(Func<double, double> cdf, Func<double, double> logDensity) =>
        new(x => x <= 0 ? 0 : cdf(x), x => x <= 0 ? double.NegativeInfinity : logDensity(x));

    public Curve Shifted(double offset) => new(x => Cdf(x - offset), x => LogDensity(x - offset));

    public Curve WithZeros(double share) =>
        new(x => x < 0 ? 0 : share + ((1 - share) * Cdf(x)), x => Math.Log(1 - share) + LogDensity(x));

    /// <summary>The difference of two rounded times is the gap plus an error of up to half a step, rounded.</summary>
    public Curve AsGapOfRoundedTimes(double step)
    {
        var (places, weights) = (AcrossOneStep.Abscissas, AcrossOneStep.Weights);
        return this with { Cdf = AverageCdf };

        double AverageCdf(double x)
        {
            var sum = 0.0;
            for (var index = 0; index < places.Length; index++)
                sum += weights[index] * Cdf(x + (step * places[index]));
            return sum;
        }
    }

    public double LogLikelihood(Observations data)
    {
        var sum = 0.0;
        foreach (var cell in data.Cells)
        {
            var (from, to) = data.RangeOf(cell);
            var log = data.IsNarrow(from, to) ? LogDensity((from + to) / 2) : LogMeanDensity(from, to);

            // Only half a step is rounded to 0.
            if (cell.Last == 0)
                log -= Math.Log(2);
            sum += cell.Count * (log > LogOfImpossible && double.IsFinite(log) ? log : LogOfImpossible);
        }
        return sum;
    }

    /// <summary>The least duration up to which this share of the draws lies.</summary>
    /// <param name="share">Less than 1.</param>
    /// <param name="typical">Any positive duration, from which the search starts.</param>
    public double Quantile(double share, double typical)
    {
        var (low, high) = (0.0, typical);
        while (Cdf(high) < share && high < 1e300)
            (low, high) = (high, 2 * high);
        for (var halving = 0; halving < 45; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = Cdf(middle) < share ? (middle, high) : (low, middle);
        }
        return high;
    }

    double LogMeanDensity(double from, double to)
    {
        var share = Cdf(to) - Cdf(from);
        from = Math.Max(0, from);
        return share > MinTrustedShare ? Math.Log(share / (to - from)) : LogDensity((from + to) / 2);
    }
}

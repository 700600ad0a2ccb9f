using MathNet.Numerics;

namespace Devs.Experiments.Fitting;

/// <summary>
/// Judges fitted curves. The verdict rests on a G-test, since the tables of Kolmogorov–Smirnov hold neither for rounded
/// values nor for parameters that come from the data.
/// </summary>
internal sealed class FitTest
{
    const double Level = 0.01;
    const double CloseDistance = 0.01;
    const double CloseMean = 0.02;
    const int MinInClass = 5;
    const int MaxClasses = 50;
    const int MaxPlacesCompared = 5000;

    readonly Observations data;
    readonly List<Cell> classes;
    readonly List<Cell> places;

    public FitTest(Observations data)
    {
        this.data = data;
        var wanted = (int)Math.Clamp(1.5 * Math.Pow(data.Count, 0.4), 6, MaxClasses);
        var least = Math.Min(MinInClass, data.Count / 5);
        classes = Observations.Merge(data.Distinct, (before, made) =>
            Math.Max(least, (data.Count - before) / Math.Max(1, wanted - made))
        );
        if (classes is [.., var previous, var last] && last.Count < least)
        {
            classes.RemoveAt(classes.Count - 1);
            classes[^1] = new(previous.First, last.Last, previous.Count + last.Count);
        }
        places = Observations.Merge(data.Distinct, (_, _) => data.Count / MaxPlacesCompared);
    }

    /// <summary>The Kolmogorov–Smirnov distance. With very many values it may be short by 1/5,000.</summary>
    public double DistanceOf(Curve curve)
    {
        var (distance, below) = (0.0, 0.0);
        foreach (var cell in places)
        {
            var (from, to) = data.RangeOf(cell);
            distance = Math.Max(distance, Math.Abs(curve.Cdf(from) - (below / data.Count)));
            below += cell.Count;
            distance = Math.Max(distance, Math.Abs(curve.Cdf(to) - (below / data.Count)));
        }
        return distance;
    }

    public double PValueOf(Curve curve, int parameters)
    {
        var freedom = classes.Count - 1 - parameters;
        if (freedom < 1)
            return double.NaN;

        var (g, shareBefore) = (0.0, 0.0);
        foreach (var (index, cell) in classes.Index())
        {
            var share = index + 1 < classes.Count ? curve.Cdf(BorderBetween(cell, classes[index + 1])) : 1;
            g += 2 * cell.Count * Math.Log(cell.Count / (data.Count * (share - shareBefore)));
            shareBefore = share;
        }

        // Williams' correction for small samples.
        g /= 1 + ((classes.Count + 1.0) / (6 * data.Count));
        return double.IsFinite(g) ? SpecialFunctions.GammaUpperRegularized(freedom / 2.0, Math.Max(0, g) / 2) : 0;
    }

    public FitVerdict VerdictOn(double distance, double pValue, double mean)
    {
        // A class hides how far out its values lie, but a queue feels that through the mean.
        var error = Math.Abs(mean - data.Mean);
        var isMeanClose = error <= CloseMean * data.Mean;
        if (pValue >= Level && (isMeanClose || error <= 3 * data.Deviation / Math.Sqrt(data.Count)))
            return FitVerdict.Fits;
        return pValue < Level && distance <= CloseDistance && isMeanClose ? FitVerdict.Close : FitVerdict.Rejected;
    }

    // Rounded values can be told apart only halfway between two steps.
    double BorderBetween(Cell lower, Cell upper)
    {
        var middle = (lower.Last + upper.First) / 2;
        return data.Step > 0 ? (Math.Floor((middle / data.Step) + 0.25) + 0.5) * data.Step : middle;
    }
}

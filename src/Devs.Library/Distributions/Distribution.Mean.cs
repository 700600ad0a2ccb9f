using Devs.Numerics;
using static Devs.Library.Distributions.SpecialFunctions;

namespace Devs.Library;

// A truncated distribution's mean needs the share and the sum of the draws up to each bound. Both are NaN where a
// user's function hides them. A model may compute with a mean, so all of this is the same on every machine.
public readonly partial struct Distribution
{
    // Beyond this many whole numbers, the density is so flat that rounding up and rounding down cancel.
    const int MaxRoundedTerms = 2000;

    const double NegligibleShare = 1e-15;

    /// <summary>The mean of the draws, from theory.</summary>
    /// <exception cref="InvalidOperationException">It depends on a function whose mean is not known.</exception>
    public double Mean =>
        MeanOrNaN() is var mean and not double.NaN
            ? mean
            : throw new InvalidOperationException(
                $"The mean of {this} is not known. Give it to Distribution.From, and truncate or round inside the function."
            );

    /// <summary>The greatest number that meets a condition which all smaller numbers meet too.</summary>
    static double Greatest(Func<double, bool> holds)
    {
        // The bits of a double, read as a whole number, grow with its size.
        static double NumberAt(long rank) => Math.CopySign(BitConverter.Int64BitsToDouble(Math.Abs(rank)), rank);

        var high = BitConverter.DoubleToInt64Bits(double.PositiveInfinity) + 1;
        var low = 1 - high;
        while (low + 1 < high)
        {
            var middle = (long)(((Int128)low + high) / 2);
            (low, high) = holds(NumberAt(middle)) ? (middle, high) : (low, middle);
        }
        return NumberAt(low);
    }

    double MeanOrNaN() =>
        kind switch
        {
            Kind.Constant or Kind.Exponential or Kind.Normal or Kind.Poisson or Kind.Function => a,
            Kind.Uniform or Kind.DiscreteUniform => (a + b) / 2,
            Kind.Triangular => (a + b + c) / 3,
            Kind.LogNormal => PortableMath.Exp(a + (b * b / 2)),
            Kind.Gamma => a * b,
            Kind.Weibull => b * PortableMath.Exp(LogGamma(1 + (1 / a))),
            Kind.Erlang => b,
            Kind.Beta => a / (a + b),
            Kind.Pert => (a + (4 * b) + c) / 6,
            Kind.Shifted or Kind.Scaled => Transform(Inner.MeanOrNaN()),
            Kind.WithZeros => (1 - a) * Inner.MeanOrNaN(),
            _ => SumUpTo(double.PositiveInfinity),
        };

    double ShareBetween(double min, double max) => ShareUpTo(max) - ShareUpTo(Math.BitDecrement(min));

    /// <summary>The distribution function: the probability of a draw of at most x.</summary>
    double ShareUpTo(double x)
    {
        if (kind == Kind.Function)
            return double.NaN;
        if (values is not null)
            return AverageOverValues(value => value <= x ? 1 : 0);
        if (IsOneValue())
            return x >= MeanOrNaN() ? 1 : 0;
        return kind switch
        {
            Kind.Shifted or Kind.Scaled or Kind.Rounded => Inner.ShareUpTo(BeforeTransform(x)),
            Kind.Truncated => x < a ? 0 : Inner.ShareBetween(a, Math.Min(x, b)) / Inner.ShareBetween(a, b),
            Kind.WithZeros => (x < 0 ? 0 : a) + ((1 - a) * Inner.ShareUpTo(x)),
            Kind.Normal => NormalShare((x - a) / b),
            _ when x < 0 => 0,
            Kind.Uniform => Math.Clamp((x - a) / (b - a), 0, 1),
            Kind.Exponential => GammaShare(1, x / a),
            Kind.Triangular => TriangleUpTo(x).Share,
            Kind.LogNormal => NormalShare((PortableMath.Log(Math.Abs(x)) - a) / b),
            Kind.Gamma => GammaShare(a, x / b),
            Kind.Weibull => GammaShare(1, PortableMath.Pow(x / b, a)),
            Kind.Erlang => GammaShare(a, x * a / b),
            Kind.Beta => BetaShare(a, b, x),
            Kind.Pert => BetaShare(PertShapes.Alpha, PertShapes.Beta, (x - a) / (c - a)),
            Kind.DiscreteUniform => Math.Clamp((Math.Floor(x) - a + 1) / (b - a + 1), 0, 1),
            _ => x > (2 * a) + 1000 ? 1 : 1 - GammaShare(Math.Floor(x) + 1, a),
        };
    }

    /// <summary>The part of the mean that comes from the draws of at most x.</summary>
    double SumUpTo(double x)
    {
        if (values is not null)
            return AverageOverValues(value => value <= x ? value : 0);
        var share = ShareUpTo(x);
        if (share is 0 or double.NaN)
            return share;
        if (IsOneValue())
            return MeanOrNaN();
        return kind switch
        {
            Kind.Shifted => Inner.SumUpTo(BeforeTransform(x)) + (a * share),
            Kind.Scaled => Inner.SumUpTo(BeforeTransform(x)) * a,
            Kind.Rounded => Inner.SumOfRoundedUpTo(BeforeTransform(x)),
            Kind.Truncated => (Inner.SumUpTo(Math.Min(x, b)) - Inner.SumUpTo(Math.BitDecrement(a)))
                / Inner.ShareBetween(a, b),
            Kind.WithZeros => (1 - a) * Inner.SumUpTo(x),
            Kind.Normal => (a * share) - (b * NormalDensity((x - a) / b)),
            Kind.Uniform => share * (a + Math.Min(x, b)) / 2,
            Kind.Exponential => a * GammaShare(2, x / a),
            Kind.Triangular => TriangleUpTo(x).Sum,
            Kind.LogNormal => MeanOrNaN() * NormalShare(((PortableMath.Log(x) - a) / b) - b),
            Kind.Gamma => a * b * GammaShare(a + 1, x / b),
            Kind.Weibull => MeanOrNaN() * GammaShare(1 + (1 / a), PortableMath.Pow(x / b, a)),
            Kind.Erlang => b * GammaShare(a + 1, x * a / b),
            Kind.Beta => MeanOrNaN() * BetaShare(a + 1, b, x),
            Kind.Pert => (a * share)
                + ((MeanOrNaN() - a) * BetaShare(PertShapes.Alpha + 1, PertShapes.Beta, (x - a) / (c - a))),
            Kind.DiscreteUniform => share * (a + Math.Min(Math.Floor(x), b)) / 2,
            _ => a * ShareUpTo(x - 1),
        };
    }

    bool IsOneValue() =>
        kind switch
        {
            Kind.Constant => true,
            Kind.Uniform => a == b,
            Kind.Triangular => a == c,
            Kind.Exponential or Kind.Poisson => a is 0 or double.PositiveInfinity,
            Kind.Normal or Kind.LogNormal or Kind.Gamma or Kind.Weibull or Kind.Erlang => b == 0,
            _ => false,
        };

    // Found by trial, since undoing the arithmetic could put a whole number on the wrong side of x.
    double BeforeTransform(double x)
    {
        var self = this;
        return Greatest(value => self.Transform(value) <= x);
    }

    double AverageOverValues(Func<double, double> term)
    {
        var (sum, total) = (0.0, 0.0);
        for (var index = 0; index < values!.Length; index++)
        {
            var weight = weights?[index] ?? 1;
            sum += weight == 0 ? 0 : weight * term(values[index]);
            total += weight;
        }
        return sum / total;
    }

    // Each side of a triangle has its centre of mass a third of the way from its tall end.
    (double Share, double Sum) TriangleUpTo(double x)
    {
        x = Math.Clamp(x, a, c);
        if (x < b || b == c)
        {
            var rising = (x - a) * (x - a) / ((c - a) * (b - a));
            return (rising, rising * (x - ((x - a) / 3)));
        }
        var falling = (c - x) * (c - x) / ((c - a) * (c - b));
        return (1 - falling, MeanOrNaN() - (falling * (x + ((c - x) / 3))));
    }

    /// <summary><see cref="SumUpTo"/>, if each draw is rounded before it is added.</summary>
    double SumOfRoundedUpTo(double x)
    {
        if (Outcomes() is var (all, allWeights))
        {
            Distribution listed = new(Kind.Empirical, values: all, weights: allWeights);
            return listed.AverageOverValues(value => value <= x ? Math.Floor(value + 0.5) : 0);
        }

        var self = this;
        var whole = Math.Floor(Greatest(value => self.ShareUpTo(value) <= NegligibleShare));
        var (sum, counted, end, total) = (0.0, 0.0, whole, ShareUpTo(x));
        for (var term = 0; term < MaxRoundedTerms && total - counted > NegligibleShare; term++, whole++)
        {
            end = Math.Min(Math.BitDecrement(whole + 0.5), x);
            var share = ShareUpTo(end);
            sum += whole * (share - counted);
            counted = share;
        }
        return sum + (SumUpTo(x) - SumUpTo(end));
    }
}

using static Devs.Numerics.PortableMath;

namespace Devs.Library.Distributions;

/// <summary>
/// The functions behind the means of distributions. Math.NET has them too, but calls the system's C library, so its last
/// bits vary from one machine to another.
/// </summary>
internal static class SpecialFunctions
{
    const double LogOfRootTwoPi = 0.9189385332046728;
    const double Precision = 1e-16;

    // The series and the fractions need some √shape terms.
    const int MaxTerms = 1_000_000;

    /// <summary>The logarithm of the gamma function, for a positive number.</summary>
    public static double LogGamma(double x)
    {
        // Stirling's series is exact to a double from 16 on, and Γ(x + 1) = x Γ(x) leads there.
        var product = 1.0;
        for (; x < 16; x++)
            product *= x;
        var r = 1 / (x * x);
        var series = (1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * ((1.0 / 1680) - (r / 1188)))))));
        return ((x - 0.5) * Log(x)) - x + LogOfRootTwoPi + (series / x) - Log(product);
    }

    public static double NormalDensity(double z) => Exp((-z * z / 2) - LogOfRootTwoPi);

    /// <summary>The standard normal distribution function.</summary>
    public static double NormalShare(double z) => (1 + Math.CopySign(GammaShare(0.5, z * z / 2), z)) / 2;

    /// <summary>The regularized lower incomplete gamma function.</summary>
    public static double GammaShare(double shape, double x)
    {
        if (x <= 0 || double.IsPositiveInfinity(x))
            return x <= 0 ? 0 : 1;
        var front = Exp((shape * Log(x)) - x - LogGamma(shape));
        if (x >= shape + 1)
        {
            return front == 0
                ? 1
                : 1 - (front / ContinuedFraction(x + 1 - shape, n => (n * (shape - n), x + 1 - shape + (2 * n))));
        }

        var (sum, term) = (0.0, 1 / shape);
        for (var n = 1; n < MaxTerms && term > sum * Precision; n++)
        {
            sum += term;
            term *= x / (shape + n);
        }
        return front * sum;
    }

    /// <summary>The regularized incomplete beta function.</summary>
    public static double BetaShare(double alpha, double beta, double x)
    {
        if (x is <= 0 or >= 1)
            return x <= 0 ? 0 : 1;

        // The fraction converges quickly only to the left of the mean.
        return x * (alpha + beta + 2) < alpha + 1
            ? LeftBetaShare(alpha, beta, x)
            : 1 - LeftBetaShare(beta, alpha, 1 - x);
    }

    static double LeftBetaShare(double alpha, double beta, double x)
    {
        var logBeta = LogGamma(alpha) + LogGamma(beta) - LogGamma(alpha + beta);
        var front = Exp((alpha * Log(x)) + (beta * Log(1 - x)) - logBeta) / alpha;
        return front / ContinuedFraction(1, n => (Numerator(n), 1));

        double Numerator(int n)
        {
            var half = n / 2;
            var top = int.IsEvenInteger(n) ? half * (beta - half) : -(alpha + half) * (alpha + beta + half);
            return top * x / ((alpha + n - 1) * (alpha + n));
        }
    }

    /// <summary>first + a₁ / (b₁ + a₂ / (b₂ + …)), by Lentz's method.</summary>
    static double ContinuedFraction(double first, Func<int, (double A, double B)> termAt)
    {
        static double NotZero(double value) => value == 0 ? 1e-300 : value;

        var (value, upper, lower) = (first, first, 0.0);
        for (var n = 1; n < MaxTerms; n++)
        {
            var (a, b) = termAt(n);
            upper = NotZero(b + (a / upper));
            lower = 1 / NotZero(b + (a * lower));
            value *= upper * lower;
            if (!(Math.Abs((upper * lower) - 1) > 4 * Precision))
                break;
        }
        return value;
    }
}

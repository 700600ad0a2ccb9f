using System.Numerics;

namespace Devs.Experiments.Fitting;

/// <summary>Finds what some values were rounded to.</summary>
internal static class Rounding
{
    // Decimal places, and seconds or minutes that are written in a longer unit.
    static readonly double[] Denominators = [1, 10, 60, 100, 1e3, 1440, 3600, 1e4, 6e4, 86_400, 1e5, 1e6, 1e7, 1e8];

    /// <summary>The greatest step of which all the values are multiples, or 0 if they show none.</summary>
    public static double StepOf(IReadOnlyList<double> values)
    {
        foreach (var denominator in Denominators)
        {
            if (!values.All(value => IsWhole(value * denominator)))
                continue;
            var divisor = BigInteger.Zero;
            for (var index = 0; index < values.Count && !divisor.IsOne; index++)
                divisor = BigInteger.GreatestCommonDivisor(divisor, (long)Math.Round(values[index] * denominator));
            return (double)divisor / denominator;
        }
        return 0;
    }

    public static double ToDigits(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // Above 10¹³ the tolerance would let every number pass.
    static bool IsWhole(double value) =>
        Math.Abs(value) < 1e13 && Math.Abs(value - Math.Round(value)) <= Math.Min(1e-9 * Math.Abs(value), 0.01);
}

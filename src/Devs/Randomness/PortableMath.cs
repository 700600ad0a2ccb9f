namespace Devs.Randomness;

/// <summary>Functions built from basic arithmetic, because the last bit of <see cref="Math.Log(double)"/> depends on the platform.</summary>
internal static class PortableMath
{
    const double Ln2 = 0.6931471805599453;
    const double Sqrt2 = 1.4142135623730951;

    /// <summary>The natural logarithm of a positive, finite number.</summary>
    public static double Log(double x)
    {
        var exponent = Math.ILogB(x);
        var mantissa = Math.ScaleB(x, -exponent);
        if (mantissa > Sqrt2)
        {
            mantissa /= 2;
            exponent++;
        }

        // ln m = 2 (s + s³/3 + s⁵/5 + …), and |s| < 0.172, so eleven terms fill a double.
        var s = (mantissa - 1) / (mantissa + 1);
        var sum = 0.0;
        for (var power = 21; power >= 1; power -= 2)
            sum = (sum * (s * s)) + (1.0 / power);
        return (exponent * Ln2) + (2 * s * sum);
    }
}

using System.Globalization;
using Devs.Numerics;

namespace Devs;

/// <summary>Writes numbers for people, the same in every culture.</summary>
internal static class Rounded
{
    /// <summary>A number to so many significant digits, but with all of its whole part: 2.667, or 20,001.</summary>
    public static string Of(double number, int digits = 4)
    {
        if (double.IsNaN(number))
            return "none";
        if (double.IsInfinity(number))
            return number > 0 ? "Inf" : "-Inf";
        if (number == 0)
            return "0";

        var magnitude = (int)Math.Floor(PortableMath.Log10(Math.Abs(number)));
        var format = magnitude is < -5 or >= 15
            ? $"0.{new string('#', digits - 1)}e+0"
            : $"#,0.{new string('#', Math.Max(0, digits - 1 - magnitude))}";
        return number.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>The same with no commas between the thousands.</summary>
    public static string Ungrouped(double number, int digits) =>
        Of(number, digits).Replace(",", "", StringComparison.Ordinal);
}

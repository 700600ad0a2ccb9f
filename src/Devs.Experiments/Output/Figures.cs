using Devs.Numerics;

namespace Devs.Experiments.Output;

/// <summary>Numbers with their units, as a reader expects them: 65.2%, £1,250 or 0.82 min.</summary>
internal static class Figures
{
    /// <summary>The unit of a share, which is shown a hundred times as large.</summary>
    public const string Percent = "%";

    /// <summary>A number that has no error, such as a level or a limit.</summary>
    public static string Exact(double value, string? unit) => WithUnit(Digits(Scaled(value, unit)), unit);

    /// <summary>A mean and its half-width, to as many digits as they deserve.</summary>
    public static string Of(Estimate estimate, string? unit)
    {
        var (mean, halfWidth) = PartsOf(estimate, unit);
        if (estimate.Count == 0)
            return mean;
        if (halfWidth is null)
            return WithUnit(mean, unit);
        if (unit == Percent)
            return $"{mean}% ± {halfWidth}%";
        return WithUnit($"{mean} ± {halfWidth}", unit);
    }

    /// <summary>The two numbers without their unit. The half-width is null if there is none, or it is 0.</summary>
    public static (string Mean, string? HalfWidth) PartsOf(Estimate estimate, string? unit)
    {
        if (estimate.Count == 0)
            return ("none", null);

        var mean = Scaled(estimate.Mean, unit);
        var halfWidth = Scaled(estimate.HalfWidth, unit);
        if (!double.IsFinite(halfWidth))
            return (Digits(mean, significant: 4), null);
        if (halfWidth <= 1e-9 * Math.Abs(mean))
            return (Digits(mean, significant: 7), null);
        if (halfWidth is not (> 1e-9 and < 1e15))
            return (Digits(mean, significant: 4), Digits(halfWidth, significant: 2));

        // A half-width shows one digit, or two if the first is a 1 or a 2.
        var format = Invariant($"N{Math.Max(0, -(int)Math.Floor(PortableMath.Log10(halfWidth / 3)))}");
        return (Format(mean, format), Format(halfWidth, format));
    }

    /// <summary>A number without its unit, but a share with its per cent sign.</summary>
    public static string Bare(double value, string? unit) => Exact(value, unit == Percent ? unit : null);

    /// <summary>Such as "wait (min)".</summary>
    public static string Heading(string name, string? unit) =>
        string.IsNullOrEmpty(unit) || unit == Percent ? name : $"{name} ({unit})";

    static double Scaled(double value, string? unit) => unit == Percent ? 100 * value : value;

    static string WithUnit(string number, string? unit) =>
        unit switch
        {
            null or "" => number,
            Percent => $"{number}%",
            [var sign, .. var rest] when char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol =>
                number.StartsWith('-') ? $"-{sign}{number[1..]}{rest}" : $"{sign}{number}{rest}",
            _ => $"{number} {unit}",
        };

    static string Digits(double value, int significant = 13)
    {
        if (value != 0 && Math.Abs(value) is not (>= 1e-6 and < 1e15))
            return Format(value, Invariant($"G{significant}"));
        var before = value == 0 ? 1 : 1 + (int)Math.Floor(PortableMath.Log10(Math.Abs(value)));
        return Format(value, $"#,0.{new string('#', Math.Max(0, significant - before))}");
    }

    static string Format(double value, string format)
    {
        var text = value.ToString(format, CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');
    }
}

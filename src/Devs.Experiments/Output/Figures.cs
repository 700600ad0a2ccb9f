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
    public static string Of(Estimate estimate, string? unit) =>
        estimate.Count == 0 || unit == Percent ? Bare(estimate, unit) : WithUnit(Bare(estimate, unit), unit);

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
            return (HasCents(mean, unit) ? Format(mean, "N2") : Digits(mean, significant: 7), null);
        if (halfWidth is not (> 1e-9 and < 1e15))
            return (Digits(mean, significant: 4), Digits(halfWidth, significant: 2));

        // A half-width shows one digit, or two if the first is a 1 or a 2.
        var format = Invariant($"N{Math.Max(0, -(int)Math.Floor(PortableMath.Log10(halfWidth / 3)))}");
        return (Format(mean, format), Format(halfWidth, format));
    }

    /// <summary>A number without its unit, but a share with its per cent sign.</summary>
    public static string Bare(double value, string? unit) => Exact(value, unit == Percent ? unit : null);

    /// <inheritdoc cref="Bare(double, string?)"/>
    public static string Bare(Estimate estimate, string? unit)
    {
        var (mean, halfWidth) = PartsOf(estimate, unit);
        var sign = unit == Percent && estimate.Count != 0 ? Percent : "";
        return halfWidth is null ? $"{mean}{sign}" : $"{mean}{sign} ± {halfWidth}{sign}";
    }

    /// <summary>The difference between two values. From 60% to 66% is 6 percentage points, and not 6%.</summary>
    public static string Gap(Estimate estimate, string? unit)
    {
        if (unit != Percent)
            return Of(estimate, unit);
        return Of(
            estimate with
            {
                Mean = 100 * estimate.Mean,
                HalfWidth = 100 * estimate.HalfWidth,
            },
            "percentage points"
        );
    }

    /// <summary>Such as "wait (min)".</summary>
    public static string Heading(string name, string? unit) =>
        string.IsNullOrEmpty(unit) || unit == Percent ? name : $"{name} ({unit})";

    static double Scaled(double value, string? unit) => unit == Percent ? 100 * value : value;

    static bool IsMoney(string? unit) =>
        unit is [var sign, ..] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;

    static bool HasCents(double value, string? unit) =>
        IsMoney(unit) && Math.Abs(value) is >= 0.1 and < 1e6 && !double.IsInteger(Math.Round(value, 2));

    static string WithUnit(string number, string? unit) =>
        unit switch
        {
            null or "" => number,
            Percent => $"{number}%",
            [var sign, .. var rest] when IsMoney(unit) => number.StartsWith('-')
                ? $"-{sign}{number[1..]}{rest}"
                : $"{sign}{number}{rest}",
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

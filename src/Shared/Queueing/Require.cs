using System.Runtime.CompilerServices;

namespace Devs.Queueing;

/// <summary>Checks of arguments that fit in an initializer.</summary>
internal static class Require
{
    public static int AtLeast(int least, int value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value >= least
            ? value
            : throw new ArgumentOutOfRangeException(name, value, Invariant($"It must be at least {least}."));

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is > 0 and <= double.MaxValue
            ? value
            : throw new ArgumentOutOfRangeException(name, value, "It must be positive and finite.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (value is not >= 0)
            Refuse(name, value, "It cannot be negative or NaN.");
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        // This is double.IsFinite, in a form that leaves the number in its register.
        if (Math.Abs(value) is not <= double.MaxValue)
            Refuse(name, value, "It must be finite.");
        return value;
    }

    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);

    // The checks on the path of an event throw from here, so that they stay small where they are inlined.
    static void Refuse(string? name, double value, string rule) =>
        throw new ArgumentOutOfRangeException(name, value, rule);
}

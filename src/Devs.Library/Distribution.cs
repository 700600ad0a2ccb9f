using System.Runtime.CompilerServices;

namespace Devs.Library;

/// <summary>A random duration, as a value. A number converts to a constant one.</summary>
[State]
public readonly partial struct Distribution
{
    readonly Kind kind;

    // The parameters, in the order of the method that creates this kind.
    readonly double a;
    readonly double b;
    readonly double c;

    [Setting]
    readonly double[]? values;

    [Setting]
    readonly double[]? weights;

    Distribution(Kind kind, double a = 0, double b = 0, double c = 0, double[]? values = null, double[]? weights = null)
    {
        this.kind = kind;
        this.a = a;
        this.b = b;
        this.c = c;
        this.values = values;
        this.weights = weights;

        // A wrong parameter is refused where it is written, and not in the middle of a run.
        if (kind != Kind.Constant)
            Draw(RandomStream.FromSeed(0));
    }

    enum Kind
    {
        Constant,
        Uniform,
        Exponential,
        Triangular,
        LogNormal,
        Gamma,
        Weibull,
        Empirical,
    }

    internal bool IsZero => kind == Kind.Constant && a == 0;

    /// <inheritdoc cref="Constant"/>
    public static implicit operator Distribution(double value) => Constant(value);

    /// <summary>Always the same, which may be infinity.</summary>
    public static Distribution Constant(double value) => new(Kind.Constant, Require.NotNegative(value));

    /// <inheritdoc cref="RandomStream.Uniform"/>
    public static Distribution Uniform(double a, double b) => new(Kind.Uniform, Require.NotNegative(a), b);

    /// <inheritdoc cref="RandomStream.Exponential"/>
    public static Distribution Exponential(double mean) => new(Kind.Exponential, mean);

    /// <inheritdoc cref="RandomStream.Triangular"/>
    public static Distribution Triangular(double min, double mode, double max) =>
        new(Kind.Triangular, Require.NotNegative(min), mode, max);

    /// <inheritdoc cref="RandomStream.LogNormal"/>
    public static Distribution LogNormal(double mu, double sigma) => new(Kind.LogNormal, mu, sigma);

    /// <inheritdoc cref="RandomStream.Gamma"/>
    public static Distribution Gamma(double shape, double scale) => new(Kind.Gamma, shape, scale);

    /// <inheritdoc cref="RandomStream.Weibull"/>
    public static Distribution Weibull(double shape, double scale) => new(Kind.Weibull, shape, scale);

    /// <summary>One of some observed values, each equally likely or as likely as its weight says.</summary>
    public static Distribution Empirical(IEnumerable<double> values, IEnumerable<double>? weights = null) =>
        new(
            Kind.Empirical,
            values: [.. values.Select(value => Require.NotNegative(value, nameof(values)))],
            weights: weights?.ToArray()
        );

    /// <summary>Draws a duration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Draw(RandomStream rng)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (kind == Kind.Exponential)
            return rng.Exponential(a);
        return kind == Kind.Constant ? a : DrawRarerKind(rng);
    }

    /// <summary>Such as <c>Exponential(2)</c>.</summary>
    public override string ToString() =>
        kind switch
        {
            Kind.Constant => Invariant($"{a}"),
            Kind.Exponential => Invariant($"{kind}({a})"),
            Kind.Triangular => Invariant($"{kind}({a}, {b}, {c})"),
            Kind.Empirical => Invariant($"{kind}({values!.Length} values)"),
            _ => Invariant($"{kind}({a}, {b})"),
        };

    [MethodImpl(MethodImplOptions.NoInlining)]
    double DrawRarerKind(RandomStream rng) =>
        kind switch
        {
            Kind.Uniform => rng.Uniform(a, b),
            Kind.Triangular => rng.Triangular(a, b, c),
            Kind.LogNormal => rng.LogNormal(a, b),
            Kind.Gamma => rng.Gamma(a, b),
            Kind.Weibull => rng.Weibull(a, b),
            _ => weights is null ? rng.Empirical(values) : rng.Empirical(values, weights),
        };
}

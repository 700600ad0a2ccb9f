using System.Runtime.CompilerServices;
using Devs.Numerics;

namespace Devs.Library;

/// <summary>A random duration, as a value. A number converts to a constant one.</summary>
[State]
public readonly partial struct Distribution
{
    // Rather than hang on a function that never meets its bounds, a truncated draw gives up.
    const int MaxAttempts = 1_000_000;

    readonly Kind kind;

    // The parameters, in the order of the method that creates this kind.
    readonly double a;
    readonly double b;
    readonly double c;

    [Setting]
    readonly double[]? values;

    [Setting]
    readonly double[]? weights;

    [Setting(Optional = true)]
    readonly Basis? basis;

    Distribution(
        Kind kind,
        double a = 0,
        double b = 0,
        double c = 0,
        double[]? values = null,
        double[]? weights = null,
        Basis? basis = null
    )
    {
        this.kind = kind;
        this.a = a;
        this.b = b;
        this.c = c;
        this.values = values;
        this.weights = weights;
        this.basis = basis;

        // A wrong parameter is refused where it is written, and not in the middle of a run.
        if (kind != Kind.Constant && basis is null)
            Sample(RandomStream.FromSeed(0));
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
        Normal,
        Erlang,
        Beta,
        Pert,
        DiscreteUniform,
        Poisson,
        Function,
        Shifted,
        Scaled,
        Rounded,
        Truncated,
        WithZeros,
    }

    internal bool IsZero => kind == Kind.Constant && a == 0;

    Distribution Inner => basis!.Inner;

    // A PERT distribution is a beta one with these shapes, stretched between its bounds.
    (double Alpha, double Beta) PertShapes => (1 + (4 * (b - a) / (c - a)), 1 + (4 * (c - b) / (c - a)));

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

    /// <summary>A log-normal distribution by its own mean and standard deviation, not those of its logarithm.</summary>
    public static Distribution LogNormalWithMean(double mean, double sd)
    {
        var variation = Require.NotNegative(Require.Finite(sd), nameof(sd)) / Require.Positive(mean);
        var variance = PortableMath.Log(1 + (variation * variation));
        return LogNormal(PortableMath.Log(mean) - (variance / 2), Math.Sqrt(variance));
    }

    /// <summary>
    /// A normal distribution with this mean and standard deviation. A draw below 0 is a fault, so you will usually add
    /// <c>.Truncated(min: 0)</c>.
    /// </summary>
    public static Distribution Normal(double mean, double sd) => new(Kind.Normal, mean, sd);

    /// <inheritdoc cref="RandomStream.Gamma"/>
    public static Distribution Gamma(double shape, double scale) => new(Kind.Gamma, shape, scale);

    /// <summary>The sum of some equal exponential phases, with this mean for the whole.</summary>
    public static Distribution Erlang(int phases, double mean) =>
        new(Kind.Erlang, Require.AtLeast(1, phases), Require.NotNegative(Require.Finite(mean), nameof(mean)));

    /// <inheritdoc cref="RandomStream.Weibull"/>
    public static Distribution Weibull(double shape, double scale) => new(Kind.Weibull, shape, scale);

    /// <summary>A beta distribution with these two shapes, stretched between two bounds.</summary>
    public static Distribution Beta(double alpha, double beta, double min = 0, double max = 1)
    {
        RequireRange(min, max);
        Distribution unit = new(Kind.Beta, Require.Positive(alpha), Require.Positive(beta));
        return unit.Scaled(max - min).Shifted(min);
    }

    /// <summary>The beta distribution of a three-point estimate. Its mean is (min + 4 mode + max) / 6.</summary>
    public static Distribution Pert(double min, double mode, double max)
    {
        if (min == max && mode == min)
            return Constant(min);
        RequireRange(min, max);
        return min <= mode && mode <= max
            ? new(Kind.Pert, min, mode, max)
            : throw new ArgumentOutOfRangeException(nameof(mode), mode, "The mode must lie between the bounds.");
    }

    /// <summary>A whole number from one bound to the other, both included, each equally likely.</summary>
    public static Distribution DiscreteUniform(int min, int max)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(max, int.MaxValue);
        return new(Kind.DiscreteUniform, Require.AtLeast(0, min), Require.AtLeast(min, max));
    }

    /// <inheritdoc cref="RandomStream.Poisson"/>
    public static Distribution Poisson(double mean) => new(Kind.Poisson, mean);

    /// <summary>One of some observed values, each equally likely or as likely as its weight says.</summary>
    public static Distribution Empirical(IEnumerable<double> values, IEnumerable<double>? weights = null) =>
        new(
            Kind.Empirical,
            values: [.. values.Select(value => Require.NotNegative(value, nameof(values)))],
            weights: weights?.ToArray()
        );

    /// <summary>Whatever a function of yours draws. It is tried out a few times at once.</summary>
    /// <param name="draw">It keeps no state, and takes all its randomness from the stream that it is given.</param>
    /// <param name="mean">What <see cref="Mean"/> is to give, if you know it.</param>
    public static Distribution From(Func<RandomStream, double> draw, double? mean = null)
    {
        RequireNoState(Require.NotNull(draw));
        return new(Kind.Function, mean ?? double.NaN, basis: new(default, draw));
    }

    /// <summary>Draws a duration.</summary>
    /// <exception cref="InvalidOperationException">The draw is negative or not a number.</exception>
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
            Kind.Exponential or Kind.Poisson => Invariant($"{kind}({a})"),
            Kind.Triangular or Kind.Pert => Invariant($"{kind}({a}, {b}, {c})"),
            Kind.Empirical => Invariant($"{kind}({values!.Length} values)"),
            Kind.Function => double.IsNaN(a) ? "From(a function)" : Invariant($"From(a function, mean: {a})"),
            Kind.Shifted or Kind.Scaled or Kind.WithZeros => Invariant($"{Inner}.{kind}({a})"),
            Kind.Rounded => $"{Inner}.{kind}()",
            Kind.Truncated when double.IsPositiveInfinity(b) => Invariant($"{Inner}.{kind}({a})"),
            Kind.Truncated => Invariant($"{Inner}.{kind}({a}, {b})"),
            _ => Invariant($"{kind}({a}, {b})"),
        };

    static void RequireRange(double min, double max)
    {
        if (!(Require.NotNegative(min) < Require.Finite(max)))
            throw new ArgumentOutOfRangeException(nameof(max), max, "The upper bound must be above the lower one.");
    }

    // Models keep a distribution as a setting, so no checkpoint or search would see the state of its function.
    static void RequireNoState(Func<RandomStream, double> draw)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            if (!draw(RandomStream.FromSeed(seed)).Equals(draw(RandomStream.FromSeed(seed))))
                throw new ArgumentException(
                    "The function gave two results for the same random numbers. It must keep no state, and draw only from the stream that it is given.",
                    nameof(draw)
                );
        }
    }

    static double SampleBeta(RandomStream rng, (double Alpha, double Beta) shapes)
    {
        var first = rng.Gamma(shapes.Alpha, 1);
        var sum = first + rng.Gamma(shapes.Beta, 1);
        if (sum > 0)
            return first / sum;

        // With tiny shapes both numbers can underflow. The draw then lies at one end.
        return rng.NextDouble() * (shapes.Alpha + shapes.Beta) < shapes.Alpha ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    double DrawRarerKind(RandomStream rng)
    {
        var value = Sample(rng);
        return value >= 0 ? value : throw NoDuration(value);
    }

    InvalidOperationException NoDuration(double value) =>
        new(
            double.IsNaN(value)
                ? $"{this} drew NaN, which is no duration."
                : Invariant($"{this} drew {value:G4}, but a duration cannot be negative. Add .Truncated(min: 0) to it.")
        );

    /// <summary>A draw that may be negative, since a shift or a truncation may follow.</summary>
    double Sample(RandomStream rng) =>
        kind switch
        {
            Kind.Constant => a,
            Kind.Uniform => rng.Uniform(a, b),
            Kind.Exponential => rng.Exponential(a),
            Kind.Triangular => rng.Triangular(a, b, c),
            Kind.LogNormal => rng.LogNormal(a, b),
            Kind.Gamma => rng.Gamma(a, b),
            Kind.Weibull => rng.Weibull(a, b),
            Kind.Normal => rng.Normal(a, b),
            Kind.Erlang => rng.Gamma(a, b / a),
            Kind.Beta => SampleBeta(rng, (a, b)),
            Kind.Pert => a + ((c - a) * SampleBeta(rng, PertShapes)),
            Kind.DiscreteUniform => a + rng.Next((int)(b - a) + 1),
            Kind.Poisson => rng.Poisson(a),
            Kind.Function => basis!.Function!(rng),
            Kind.Shifted or Kind.Scaled or Kind.Rounded => Transform(basis!.Inner.Sample(rng)),
            Kind.WithZeros => rng.Bernoulli(a) ? 0 : basis!.Inner.Sample(rng),
            Kind.Truncated when values is null => SampleWithinBounds(rng),
            _ => weights is null ? rng.Empirical(values) : rng.Empirical(values, weights),
        };

    double SampleWithinBounds(RandomStream rng)
    {
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var value = basis!.Inner.Sample(rng);
            if (double.IsNaN(value) || (a <= value && value <= b))
                return value;
        }
        throw new InvalidOperationException(Invariant($"{this} drew {MaxAttempts:N0} times outside its bounds."));
    }

    /// <summary>What a distribution is made from: another one, or a function.</summary>
    [State]
    sealed partial class Basis(Distribution inner, Func<RandomStream, double>? function = null)
    {
        public readonly Distribution Inner = inner;
        public readonly Func<RandomStream, double>? Function = function;
    }
}

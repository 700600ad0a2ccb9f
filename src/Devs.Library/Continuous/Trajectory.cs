using Devs.Library.Continuous;
using Devs.Numerics;

namespace Devs.Library;

/// <summary>
/// A continuous signal from the time of its message on: <c>Value + Slope·t + Curve·t²</c>.
/// Its operators and functions carry the slope and the curve along exactly. A number converts to a flat one.
/// </summary>
[State]
public readonly partial record struct Trajectory(double Value, double Slope = 0, double Curve = 0)
{
    /// <summary>The smoothness of a piece that still lacks a term, as its sources start one after another.</summary>
    internal const int Incomplete = -1;

    /// <summary>The smoothness of a piece whose value may have jumped.</summary>
    internal const int Jump = 0;

    /// <summary>The smoothness of a piece that only carries its signal on.</summary>
    internal const int Smooth = 2;

    /// <summary>The smoothness of a smooth piece of order 1, if a jump turned the signal round at the last.</summary>
    internal const int AfterRebound = 3;

    /// <summary>Like <see cref="AfterRebound"/>, but the signal turned again within a quantum, unseen.</summary>
    internal const int AfterHiddenRebound = 4;

    /// <summary>How many integrations lie between it and a jump. Integrators pass on a recent jump at once.</summary>
    [State(Shown = false)]
    internal int Smoothness { get; init; }

    /// <summary>About how far the true signal may be from it, given the quanta and tolerances on the way.</summary>
    [State(Shown = false)]
    internal double Uncertainty { get; init; }

    /// <summary>
    /// The time until the argument of one of the functions that made it next turns or passes zero, or 0 for never.
    /// Pulses lie at such places, so a formula looks there.
    /// </summary>
    [Transient]
    internal double Landmark { get; init; }

    internal bool IsFlat => Slope == 0 && Curve == 0;

    internal bool IsFinite => double.IsFinite(Value + Slope + Curve);

    /// <summary>A flat signal.</summary>
    public static implicit operator Trajectory(double value) => new(value);

    /// <summary>The sum.</summary>
    public static Trajectory operator +(Trajectory a, Trajectory b) =>
        new(a.Value + b.Value, a.Slope + b.Slope, a.Curve + b.Curve)
        {
            Uncertainty = a.Uncertainty + b.Uncertainty,
            Landmark = Earlier(a.Landmark, b.Landmark),
        };

    /// <summary>The difference.</summary>
    public static Trajectory operator -(Trajectory a, Trajectory b) => a + -b;

    /// <summary>The negation.</summary>
    public static Trajectory operator -(Trajectory a) =>
        new(-a.Value, -a.Slope, -a.Curve) { Uncertainty = a.Uncertainty, Landmark = a.Landmark };

    /// <summary>The product.</summary>
    public static Trajectory operator *(Trajectory a, Trajectory b) =>
        new(
            a.Value * b.Value,
            (a.Value * b.Slope) + (a.Slope * b.Value),
            (a.Value * b.Curve) + (a.Slope * b.Slope) + (a.Curve * b.Value)
        )
        {
            Uncertainty = (Math.Abs(a.Value) * b.Uncertainty) + (a.Uncertainty * (Math.Abs(b.Value) + b.Uncertainty)),
            Landmark = Earlier(a.Landmark, b.Landmark),
        };

    /// <summary>The quotient.</summary>
    public static Trajectory operator /(Trajectory a, Trajectory b) => a * b.Pow(-1);

    /// <summary>The value after some time.</summary>
    public double At(double time) => Value + (time * (Slope + (time * Curve)));

    /// <summary>The same signal, from a later time on.</summary>
    public Trajectory After(double time) => this with { Value = At(time), Slope = SlopeAt(time) };

    /// <summary>Applies a function, given by its value and first two derivatives at <see cref="Value"/>.</summary>
    public Trajectory Apply(double value, double first, double second)
    {
        var spread = Uncertainty * (Math.Abs(first) + (Math.Abs(second) * Uncertainty / 2));
        var flat = new Trajectory(value) { Uncertainty = double.IsFinite(spread) ? spread : 0, Landmark = Landmark };
        if (IsFlat)
            return flat;

        var nearest = Math.Min(TimeToZero(), TimeToTurn());
        return flat with
        {
            Slope = first * Slope,
            Curve = (first * Curve) + (second * Slope * Slope / 2),
            Landmark = double.IsFinite(nearest) ? Earlier(Landmark, nearest) : Landmark,
        };
    }

    /// <summary>
    /// 1 while it is above a level, and otherwise 0. Unlike a comparison of <see cref="Value"/>, it tells a
    /// <see cref="Formula"/> when it switches, so that no pulse is missed.
    /// </summary>
    public Trajectory Above(Trajectory level)
    {
        var excess = this - level;
        return excess.Apply(excess.Value > 0 ? 1 : 0, 0, 0);
    }

    /// <summary>The sine.</summary>
    public Trajectory Sin()
    {
        var (sin, cos) = PortableMath.SinCos(Value);
        return Apply(sin, cos, -sin);
    }

    /// <summary>The cosine.</summary>
    public Trajectory Cos()
    {
        var (sin, cos) = PortableMath.SinCos(Value);
        return Apply(cos, -sin, -cos);
    }

    /// <summary>The exponential function.</summary>
    public Trajectory Exp()
    {
        var value = PortableMath.Exp(Value);
        return Apply(value, value, value);
    }

    /// <summary>The natural logarithm.</summary>
    public Trajectory Log() => Apply(PortableMath.Log(Value), 1 / Value, -1 / (Value * Value));

    /// <summary>A power.</summary>
    public Trajectory Pow(double exponent)
    {
        var value = PortableMath.Pow(Value, exponent);

        // A formula's samples are plain numbers, which need no derivatives.
        if (IsFlat && Uncertainty == 0)
            return Apply(value, 0, 0);
        var first = exponent == 0 ? 0 : exponent * PortableMath.Pow(Value, exponent - 1);
        var second = exponent is 0 or 1 ? 0 : exponent * (exponent - 1) * PortableMath.Pow(Value, exponent - 2);
        return Apply(value, first, second);
    }

    /// <summary>Whether both are the same piece of a signal.</summary>
    public bool Equals(Trajectory other) =>
        (Value, Slope, Curve, Smoothness).Equals((other.Value, other.Slope, other.Curve, other.Smoothness));

    /// <inheritdoc/>
    public override int GetHashCode() => (Value, Slope, Curve).GetHashCode();

    internal double SlopeAt(double time) => Slope + (2 * Curve * time);

    /// <summary>The time until it is next zero, or infinity.</summary>
    internal double TimeToZero() => Cubic.Roots(Value, Slope, Curve).First;

    /// <summary>The time until its slope changes sign, or infinity.</summary>
    internal double TimeToTurn()
    {
        var time = -Slope / (2 * Curve);
        return time > 0 ? time : double.PositiveInfinity;
    }

    internal Trajectory Checked() =>
        IsFinite ? this : throw new InvalidOperationException(Invariant($"The signal is no longer finite: {this}."));

    static double Earlier(double one, double other) => one == 0 || (other != 0 && other < one) ? other : one;
}

namespace Devs.Library;

// The distributions that are made from another.
public readonly partial struct Distribution
{
    // A truncated distribution draws until it is within its bounds, which takes 1 / share draws.
    const double MinTruncatedShare = 1e-4;

    const int MaxListedWholeNumbers = 10_000;

    /// <summary>This distribution with an amount added to each draw.</summary>
    public Distribution Shifted(double offset) =>
        Require.Finite(offset) == 0 ? this : Transformed(Kind.Shifted, offset);

    /// <summary>This distribution with each draw multiplied by a positive factor.</summary>
    public Distribution Scaled(double factor) =>
        Require.Positive(factor) == 1 ? this : Transformed(Kind.Scaled, factor);

    /// <summary>This distribution with each draw rounded to the nearest whole number. A half is rounded up.</summary>
    public Distribution Rounded() => Transformed(Kind.Rounded, 0);

    /// <summary>This distribution, except that a share of the draws is 0, as when some items skip a step.</summary>
    public Distribution WithZeros(double share) =>
        share switch
        {
            0 => this,
            1 => Constant(0),
            > 0 and < 1 => new(Kind.WithZeros, share, basis: new(this)),
            _ => throw new ArgumentOutOfRangeException(nameof(share), share, "A share is from 0 to 1."),
        };

    /// <summary>
    /// This distribution without the draws outside two bounds. Those are drawn again, not moved to the bound. At least
    /// one draw in 10,000 must be within the bounds.
    /// </summary>
    public Distribution Truncated(double min = 0, double max = double.PositiveInfinity)
    {
        if (!(min <= max))
            throw new ArgumentOutOfRangeException(nameof(max), max, "The upper bound cannot be below the lower one.");

        // One draw from the outcomes that remain lets a search branch on them, which a loop of draws would not.
        if (Outcomes() is var (all, allWeights))
        {
            var kept = Enumerable
                .Range(0, all.Length)
                .Where(index => min <= all[index] && all[index] <= max && allWeights?[index] != 0)
                .ToArray();
            if (kept.Length == 0)
                throw KeepsTooLittle("no draw", min, max);
            return new(
                Kind.Truncated,
                min,
                max,
                values: Array.ConvertAll(kept, index => all[index]),
                weights: allWeights is null ? null : Array.ConvertAll(kept, index => allWeights[index]),
                basis: new(this)
            );
        }

        if (ShareBetween(min, max) < MinTruncatedShare)
            throw KeepsTooLittle("less than one draw in 10,000", min, max);
        return new(Kind.Truncated, min, max, basis: new(this));
    }

    ArgumentOutOfRangeException KeepsTooLittle(string what, double min, double max) =>
        new(nameof(min), Invariant($"{this} has {what} between {min} and {max}."));

    Distribution Transformed(Kind transform, double amount)
    {
        Distribution result = new(transform, amount, basis: new(this));
        return kind == Kind.Constant ? Constant(result.Transform(a)) : result;
    }

    double Transform(double value) =>
        kind switch
        {
            Kind.Shifted => value + a,
            Kind.Scaled => value * a,
            _ => Math.Floor(value + 0.5),
        };

    /// <summary>All that it can draw, if that is a list. With no weights, each value is equally likely.</summary>
    (double[] Values, double[]? Weights)? Outcomes()
    {
        if (values is not null)
            return (values, weights);
        var self = this;
        return kind switch
        {
            Kind.Constant => ([a], null),
            Kind.DiscreteUniform when b - a < MaxListedWholeNumbers => (
                [.. Enumerable.Range((int)a, (int)(b - a) + 1)],
                null
            ),
            Kind.Shifted or Kind.Scaled or Kind.Rounded when Inner.Outcomes() is var (inner, innerWeights) => (
                Array.ConvertAll(inner, self.Transform),
                innerWeights
            ),
            Kind.WithZeros when Inner.Outcomes() is var (inner, innerWeights) => (
                [.. inner, 0],
                [
                    .. innerWeights ?? Enumerable.Repeat(1.0, inner.Length),
                    (innerWeights?.Sum() ?? inner.Length) * a / (1 - a),
                ]
            ),
            _ => null,
        };
    }
}

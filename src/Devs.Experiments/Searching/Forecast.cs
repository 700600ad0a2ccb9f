using Devs.Numerics;

namespace Devs.Experiments.Searching;

/// <summary>
/// Guesses how designs would score, from those nearby that have run. It is the mean of a Gaussian process. A guess
/// costs far less than a run, and only decides which designs get one.
/// </summary>
internal sealed class Forecast
{
    const int MaxKnown = 100;

    // The share of a score's variance that is taken to be noise.
    const double Noise = 0.003;

    // How many standard deviations apart two levels are half alike.
    const double Reach = 2.5;

    // The weight of each factor's own effect, against that of their interactions.
    const double Additive = 0.75;

    readonly Dictionary<(Factor, string), int> dimensions = [];
    readonly double[] scales;
    readonly double[][] known;
    readonly Curve loss;
    readonly Curve slack;

    /// <param name="scores">Designs that have run. There is at least one.</param>
    /// <param name="centre">The design near which the guesses matter.</param>
    public Forecast(IReadOnlyList<Score> scores, DesignPoint centre)
    {
        foreach (var (key, _) in scores.SelectMany(score => CoordinatesOf(score.Design)))
            dimensions.TryAdd(key, dimensions.Count);

        var places = scores.Select(score => PlaceOf(score.Design)).ToList();
        scales = ScalesOf(places);
        var middle = PlaceOf(centre);
        var nearest = scores.Zip(places).OrderByDescending(one => Likeness(one.Second, middle)).Take(MaxKnown).ToList();

        known = [.. nearest.Select(one => one.Second)];
        scales = ScalesOf(known);
        var system = new Cholesky(known.Length, (row, column) =>
            row == column ? 1 + Noise : Likeness(known[row], known[column])
        );
        double[] losses = [.. nearest.Select(one => one.First.Loss)];
        loss = new(system, losses, origin: losses.Min());
        slack = new(system, [.. nearest.Select(one => one.First.Slack)], origin: 0);
    }

    public Score Of(DesignPoint design)
    {
        var place = PlaceOf(design);
        var likenesses = Array.ConvertAll(known, other => Likeness(place, other));
        return new(design, loss.At(likenesses), slack.At(likenesses));
    }

    static IEnumerable<((Factor, string) Key, double Value)> CoordinatesOf(DesignPoint design) =>
        from one in design.Factors.Zip(design.Levels)
        from coordinate in one.First.CoordinatesOf(one.Second)
        select ((one.First, coordinate.Name), coordinate.Value);

    double[] PlaceOf(DesignPoint design)
    {
        var place = new double[dimensions.Count];
        foreach (var (key, value) in CoordinatesOf(design))
        {
            if (dimensions.TryGetValue(key, out var dimension))
                place[dimension] = value;
        }
        return place;
    }

    double[] ScalesOf(IReadOnlyList<double[]> places) =>
        [
            .. Enumerable
                .Range(0, dimensions.Count)
                .Select(dimension => ScaleOf(places.Select(place => place[dimension]))),
        ];

    static double ScaleOf(IEnumerable<double> coordinates)
    {
        var mean = coordinates.Average();
        var variance = coordinates.Average(coordinate => (coordinate - mean) * (coordinate - mean));

        // Neighbouring levels are 1 apart, and stay fairly alike even where all designs have one of them.
        return 1 / (Reach * Math.Max(0.5, Math.Sqrt(variance)));
    }

    /// <summary>How alike the scores at two places should be, from 0 to 1.</summary>
    double Likeness(double[] one, double[] other)
    {
        double alone = 0;
        double together = 0;
        for (var dimension = 0; dimension < one.Length; dimension++)
        {
            var gap = (one[dimension] - other[dimension]) * scales[dimension];
            alone += 1 / (1 + (gap * gap));
            together += gap * gap;
        }
        var count = Math.Max(1, one.Length);
        return ((Additive * alone / count) + ((1 - Additive) / (1 + (together / count))));
    }

    /// <summary>
    /// The fit of one figure. Values far from an origin are pulled in, so that an overload does not drown the rest.
    /// </summary>
    sealed class Curve
    {
        readonly double origin;
        readonly double unit;
        readonly double mean;
        readonly double[] weights;

        public Curve(Cholesky system, double[] values, double origin)
        {
            this.origin = origin;
            var distances = values
                .Select(value => Math.Abs(value - origin))
                .Where(distance => distance > 0)
                .Order()
                .ToList();
            unit = distances.Count == 0 ? 1 : distances[distances.Count / 2];
            var pulled = Array.ConvertAll(values, Pull);
            mean = pulled.Average();
            weights = system.Solve(Array.ConvertAll(pulled, value => value - mean));
        }

        public double At(double[] likenesses)
        {
            var pulled = mean;
            for (var index = 0; index < weights.Length; index++)
                pulled += weights[index] * likenesses[index];
            return origin + double.CopySign(unit * (PortableMath.Exp(Math.Abs(pulled)) - 1), pulled);
        }

        double Pull(double value) =>
            double.CopySign(PortableMath.Log(1 + (Math.Abs(value - origin) / unit)), value - origin);
    }
}

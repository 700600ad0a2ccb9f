using Devs.Experiments.Deciding;
using Devs.Experiments.Output;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Devs.Experiments.Designing;

/// <summary>
/// Fits a sum of main effects to the points by least squares, once for each seed. The points share their seeds, so
/// their errors are correlated, but those of different seeds are not: the fits' spread gives honest intervals.
/// </summary>
internal sealed class EffectModel
{
    public const int MaxEffects = 1000;

    const int MaxLevelsApart = 10;
    const int MinPointsPerLevel = 4;

    // What is smaller than this share of its like is a rounding error.
    const double Rounding = 1e-10;

    readonly IReadOnlyList<Candidate> points;
    readonly List<Term> terms;
    readonly Matrix<double> design;
    readonly Cholesky<double> solver;
    readonly bool isFull;

    EffectModel(
        IReadOnlyList<Candidate> points,
        List<Term> terms,
        Matrix<double> design,
        Cholesky<double> solver,
        bool isFull
    )
    {
        this.points = points;
        this.terms = terms;
        this.design = design;
        this.solver = solver;
        this.isFull = isFull;
    }

    /// <returns>The model, or null if the points cannot tell the effects apart.</returns>
    public static EffectModel? Of(IReadOnlyList<Candidate> points)
    {
        var factors = FactorsOf(points);
        var isFull = factors.Aggregate(1.0, (product, factor) => product * factor.Levels.Count) <= points.Count;
        var mostApart = Math.Min(MaxLevelsApart, isFull ? points.Count : points.Count / MinPointsPerLevel);
        return Of(points, factors, mostApart, isFull) ?? Of(points, factors, mostApart: 2, isFull);
    }

    public MainEffects EffectsOn(string measure, string? unit)
    {
        var responses = ResponsesOf(measure);
        var fits = responses.ConvertAll(Fit);
        var failures = points.Sum(point => point.Result.BiasingFailures);
        var effects = terms.Select(
            (term, index) => term.Effect with { Change = Estimate.Of(fits.Select(fit => fit[index]), failures) }
        );
        var byFactor = effects
            .GroupBy(effect => effect.Factor)
            .OrderByDescending(factor => RangeOf([0, .. factor.Select(effect => effect.Change.Mean)]));
        return new(measure, unit, [.. byFactor.SelectMany(factor => factor)], ShareExplained(responses), isFull);
    }

    static double RangeOf(double[] values) => values.Max() - values.Min();

    static EffectModel? Of(IReadOnlyList<Candidate> points, List<Column> factors, int mostApart, bool isFull)
    {
        var terms = factors.SelectMany(factor => factor.Terms(mostApart)).Take(MaxEffects + 1).ToList();
        if (terms.Count == 0 || terms.Count > MaxEffects || terms.Count >= points.Count)
            return null;

        // With centred columns, the model needs no constant.
        var columns = terms.Select(term => Centred(Vector<double>.Build.Dense(points.Count, term.ValueAt)));
        var design = Matrix<double>.Build.DenseOfColumnVectors(columns);
        var products = design.TransposeThisAndMultiply(design);
        try
        {
            // A small pivot shows a column that is a mixture of the others.
            var solver = products.Cholesky();
            var shares = solver.Factor.Diagonal().PointwisePower(2).PointwiseDivide(products.Diagonal());
            return shares.Minimum() > Rounding ? new(points, terms, design, solver, isFull) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    static Vector<double> Centred(Vector<double> values) => values - (values.Sum() / values.Count);

    static List<Column> FactorsOf(IReadOnlyList<Candidate> points)
    {
        OrderedDictionary<string, FactorLevel?[]> byName = [];
        foreach (var (index, point) in points.Index())
        {
            foreach (var level in point.Levels)
            {
                if (!byName.TryGetValue(level.Name, out var levels))
                    byName[level.Name] = levels = new FactorLevel?[points.Count];
                levels[index] = level;
            }
        }

        // A family's choice may arise in only some points.
        return
        [
            .. byName
                .Select(factor => new Column(Array.ConvertAll(factor.Value, level => level ?? new(factor.Key, "none"))))
                .Where(factor => factor.Levels.Count > 1),
        ];
    }

    /// <summary>The measure at all points, for each seed that has given it a value at all of them.</summary>
    List<Vector<double>> ResponsesOf(string measure) =>
        [
            .. points
                .SelectMany(point => point.Result.ValuesOf(measure))
                .Where(run => double.IsFinite(run.Value))
                .GroupBy(run => run.Number, run => run.Value)
                .Where(seed => seed.Count() == points.Count)
                .Select(seed => Centred(Vector<double>.Build.DenseOfEnumerable(seed))),
        ];

    Vector<double> Fit(Vector<double> response)
    {
        var fit = solver.Solve(design.TransposeThisAndMultiply(response));
        fit.CoerceZero(Rounding * response.AbsoluteMaximum());
        return fit;
    }

    double ShareExplained(List<Vector<double>> responses)
    {
        if (responses.Count == 0 || terms.Count + 1 == points.Count)
            return double.NaN;

        var total = responses.Aggregate((sum, response) => sum + response);
        var fitted = design * Fit(total);
        return fitted.DotProduct(fitted) / total.DotProduct(total);
    }

    /// <summary>An effect that is yet to be estimated, and how much of it each point has.</summary>
    sealed record Term(MainEffect Effect, Func<int, double> ValueAt);

    /// <summary>A factor's level at each point.</summary>
    sealed class Column
    {
        readonly FactorLevel[] atPoints;
        readonly bool isNumeric;

        public Column(FactorLevel[] atPoints)
        {
            this.atPoints = atPoints;
            var levels = atPoints.Distinct().ToList();
            isNumeric = levels.TrueForAll(level => level.Number is not null);
            Levels = isNumeric ? [.. levels.OrderBy(level => level.Number)] : levels;
        }

        public List<FactorLevel> Levels { get; }

        /// <summary>A term for each level but the first or, for more numbers than so many, one straight line.</summary>
        public IEnumerable<Term> Terms(int mostApart)
        {
            if (!isNumeric || Levels.Count <= Math.Max(2, mostApart))
                return Levels.Skip(1).Select(level => new Term(To(level), at => atPoints[at] == level ? 1 : 0));

            var (low, high) = (Levels[0].Number!.Value, Levels[^1].Number!.Value);
            return [new(To(Levels[^1]) with { IsLinear = true }, at => atPoints[at].Number!.Value / (high - low))];
        }

        MainEffect To(FactorLevel level) => new(level.Name, Levels[0].Shown, level.Shown, Change: default);
    }
}

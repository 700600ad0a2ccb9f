using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;

namespace Devs.Experiments.Fitting;

/// <summary>Finds the member of a family under which the data are likeliest.</summary>
/// <param name="family">The family.</param>
/// <param name="data">At least two different values.</param>
/// <param name="hasZeros">Whether a share of the draws is 0, whatever the family gives.</param>
internal sealed class FamilySearch(Family family, Observations data, bool hasZeros)
{
    // A parameter loses digits while the log-likelihood falls by less than this. One standard error would cost 0.5.
    const double NegligibleLoss = 0.02;

    const int MaxEvaluations = 600;
    const int MaxRestarts = 3;

    Parameter[] parameters = [];
    Outline outline;
    double[] best = [];
    double bestLogLikelihood = double.NegativeInfinity;

    /// <summary>Each family in its best form: plain, shifted, or with extra zeros.</summary>
    public static List<FittedFamily> Rank(Observations data)
    {
        var whole = data is { Step: 1, AreGaps: false } ? Family.Whole(data.Sorted[0], data.Sorted[^1]) : [];
        var outlines = (All: OutlineOf(data, skipped: 0), Positive: OutlineOf(data, data.Zeros));
        List<FamilySearch> searches = [];
        foreach (var family in whole.Concat(Family.Continuous))
        {
            Add(family, outlines.All, hasZeros: false);
            if (data.Zeros > 0 && data.Distinct.Count > 2)
                Add(family, outlines.Positive, hasZeros: true);
        }

        var test = new FitTest(data);
        var results = new FittedFamily?[searches.Count];
        Parallel.For(0, searches.Count, index => results[index] = searches[index].Fit(test));
        return
        [
            .. results
                .OfType<FittedFamily>()
                .OrderBy(fitted => fitted.Verdict)
                .ThenBy(fitted => Math.Round(fitted.Bic, 4))
                .DistinctBy(fitted => fitted.Name),
        ];

        void Add(Family family, Outline outline, bool hasZeros)
        {
            searches.Add(new(family, data, hasZeros) { outline = outline });
            if (family.CanShift && outline.Low > data.Step / 2)
                searches.Add(new(family.Shifted(), data, hasZeros) { outline = outline });
            if (family.HasPeaks)
            {
                searches.Add(new(family, data, hasZeros) { outline = outline with { Mean = outline.Low } });
                searches.Add(new(family, data, hasZeros) { outline = outline with { Mean = outline.High } });
            }
        }
    }

    static Outline OutlineOf(Observations data, int skipped)
    {
        var values = new ArraySegment<double>(data.Sorted, skipped, data.Count - skipped);
        var (mean, deviation) = values.MeanStandardDeviation();

        // A bound that touched an exact value could make the likelihood infinite, so it keeps the values' own spacing.
        var inward = Math.Min(3, values.Count - 1);
        var low = values[0] - ((values[inward] - values[0]) / 3) + (data.Step / 2);
        var high = values[^1] + ((values[^1] - values[^(inward + 1)]) / 3) - (data.Step / 2);
        return new(mean, deviation, Math.Clamp(low, 0, mean), Math.Max(high, mean));
    }

    FittedFamily? Fit(FitTest test)
    {
        parameters = family.Guess(outline);
        if (hasZeros)
        {
            var share = (double)data.Zeros / data.Count;
            parameters = [.. parameters, new(share, -share / 5, 0, share)];
        }

        best = Array.ConvertAll(parameters, parameter => parameter.Start);
        Try(best);
        if (!double.IsFinite(bestLogLikelihood))
            return null;
        Climb();

        // A bound may keep its digits only to stay below a mode that still has all of its own, hence two passes.
        DropDigits();
        DropDigits();

        var curve = CurveOf(best)!;
        var distribution = hasZeros ? family.Create(best[..^1]).WithZeros(best[^1]) : family.Create(best);
        var estimated = parameters.Count(parameter => parameter.Stride != 0);
        var (distance, pValue) = (test.DistanceOf(curve), test.PValueOf(curve, estimated));
        return new(family.Name, distribution, curve)
        {
            Bic = (estimated * Math.Log(data.Count)) - (2 * curve.LogLikelihood(data)),
            Distance = distance,
            PValue = pValue,
            HasZeros = hasZeros,
            IsWhole = family.IsWhole,
            Verdict = test.VerdictOn(distance, pValue, distribution.Mean),
        };
    }

    // A simplex can collapse before it reaches the top, so it starts again from there until that brings nothing.
    void Climb()
    {
        if (Array.TrueForAll(parameters, parameter => parameter.Stride == 0))
            return;

        for (var restart = 0; restart <= MaxRestarts; restart++)
        {
            var (start, before) = (best, bestLogLikelihood);

            // The simplex stops when its values agree to a share of their size, which the offset makes about constant.
            var objective = ObjectiveFunction.Value(strides => 1e6 + before - Try(Moved(start, strides)));
            try
            {
                var origin = Vector<double>.Build.Dense(start.Length);
                NelderMeadSimplex.Minimum(objective, origin, origin + 1, 1e-11, MaxEvaluations);
            }
            catch (MaximumIterationsException)
            {
                // The best so far has been kept.
            }
            if (bestLogLikelihood - before < NegligibleLoss)
                return;
        }
    }

    // Beyond a bound a parameter is reflected, since a clamped one would leave the simplex on level ground.
    double[] Moved(double[] start, Vector<double> strides)
    {
        var moved = new double[start.Length];
        foreach (var (index, (_, stride, min, max)) in parameters.Index())
        {
            var wanted = start[index] + (stride * strides[index]);
            var bounded = Math.Clamp(wanted, min, max);
            moved[index] = Math.Clamp(bounded - (wanted - bounded), min, max);
        }
        return moved;
    }

    double Try(double[] values)
    {
        if (CurveOf(values)?.LogLikelihood(data) is not { } logLikelihood)
            return bestLogLikelihood - 1e15;
        if (logLikelihood > bestLogLikelihood)
            (best, bestLogLikelihood) = (values, logLikelihood);
        return logLikelihood;
    }

    void DropDigits()
    {
        for (var index = 0; index < best.Length; index++)
        {
            var exact = best[index];
            var candidates = Enumerable.Range(3, 13).Select(digits => Rounding.ToDigits(exact, digits));
            if (parameters[index].Min == 0 && exact < 1e-3 * Math.Abs(parameters[index].Stride))
                candidates = candidates.Prepend(0);
            best[index] = candidates.FirstOrDefault(value => IsAsGood(index, value), exact);
        }
    }

    bool IsAsGood(int index, double value)
    {
        double[] changed = [.. best];
        changed[index] = value;
        var loss = bestLogLikelihood - CurveOf(changed)?.LogLikelihood(data);
        return loss < NegligibleLoss * (index + 1);
    }

    Curve? CurveOf(double[] values)
    {
        var own = hasZeros ? values[..^1] : values;
        if (family.UpperEndOf(own) < outline.High)
            return null;
        var curve = hasZeros ? family.CurveOf(own)?.WithZeros(values[^1]) : family.CurveOf(own);
        return data is { AreGaps: true, IsCoarse: true } ? curve?.AsGapOfRoundedTimes(data.Step) : curve;
    }
}

using Devs.Library;

namespace Devs.Experiments.Settling;

/// <summary>The marginal standard error rule, on batches of five observations.</summary>
internal static class Mser
{
    const int BatchSize = 5;

    // The rule looks in the first half. A cut near the end of that would have gone further if it could.
    const double LatestCut = 0.45;

    /// <summary>How many observations to drop, so that the mean of the rest has the least standard error.</summary>
    /// <returns>The number, or null if the series does not settle.</returns>
    public static int? CutOf(IEnumerable<double> observations)
    {
        double[] batches =
        [
            .. observations.Chunk(BatchSize).Where(batch => batch.Length == BatchSize).Select(batch => batch.Average()),
        ];
        var rest = new Tally();
        var (bestCut, leastError) = (0, double.PositiveInfinity);
        for (var cut = batches.Length - 1; cut >= 0; cut--)
        {
            rest.Add(batches[cut]);
            var error = rest.Variance * (rest.Count - 1) / rest.Count / rest.Count;
            if (cut <= batches.Length / 2 && error <= leastError)
                (bestCut, leastError) = (cut, error);
        }
        return bestCut <= LatestCut * batches.Length ? bestCut * BatchSize : null;
    }
}

using Devs.Experiments.Running;

namespace Devs.Experiments;

/// <summary>The replications of one point.</summary>
public sealed class PointResult
{
    readonly string[] measures;

    /// <param name="label">The point as text.</param>
    /// <param name="definition">The experiment.</param>
    /// <param name="replications">The point's runs.</param>
    /// <param name="hasOtherRandomness">Whether the experiment has random numbers beside the models' streams.</param>
    internal PointResult(
        string label,
        Definition definition,
        IReadOnlyList<Replication> replications,
        Func<bool> hasOtherRandomness
    )
    {
        Label = label;
        measures = definition.Measures;
        Replications = replications;
        IsOfOptimization = definition.IsOptimization;
        BiasingFailures = definition.IgnoresFailures ? 0 : Failures.Count;

        // Runs are alike up to their first draw, so one run that draws nothing speaks for all.
        var plain = replications.FirstOrDefault(run => run.DrewNothing);
        IsExact =
            plain is not null
            && replications.All(run => run.Error is not null || run.Values.SequenceEqual(plain.Values))
            && !hasOtherRandomness();
    }

    /// <summary>The point as text.</summary>
    public string Label { get; }

    /// <summary>All its runs, in order.</summary>
    public IReadOnlyList<Replication> Replications { get; }

    /// <summary>The runs that failed, which count for no measure and leave the others without an interval.</summary>
    public IReadOnlyList<Replication> Failures => [.. Replications.Where(run => run.Error is not null)];

    /// <summary>The estimate of a measure.</summary>
    /// <exception cref="KeyNotFoundException">There is no such measure.</exception>
    public Estimate this[string measure] => Estimate.Of(ValuesOf(measure).Select(run => run.Value), BiasingFailures);

    /// <summary>How many runs have failed, unless the experiment ignores failures.</summary>
    internal int BiasingFailures { get; }

    internal bool IsBiased => BiasingFailures != 0;

    /// <summary>Whether chance plays no part, so that any run gives the true values.</summary>
    internal bool IsExact { get; }

    /// <summary>Whether its runs come in stages, whose numbers do not follow on.</summary>
    internal bool IsOfOptimization { get; }

    internal int SuccessCount => Replications.Count(run => run.Error is null);

    internal Sample SampleOf(string measure) => new(ValuesOf(measure).Select(run => run.Value));

    /// <summary>Its measure less another point's, over the pairs of runs with the same seed.</summary>
    internal Estimate Less(PointResult other, string measure)
    {
        var differences =
            from ours in ValuesOf(measure)
            join theirs in other.ValuesOf(measure) on ours.Number equals theirs.Number
            select ours.Value - theirs.Value;
        return Estimate.Of(differences, BiasingFailures + other.BiasingFailures);
    }

    internal IEnumerable<(int Number, double Value)> ValuesOf(string measure)
    {
        var index = Array.IndexOf(measures, measure);
        if (index < 0)
        {
            throw new KeyNotFoundException(
                $"There is no measure \"{measure}\". The measures are {string.Join(", ", measures)}."
            );
        }
        return Replications.Where(run => run.Error is null).Select(run => (run.Number, run.Values[index]));
    }
}

using Devs.Experiments.Output;

namespace Devs.Experiments.Page;

/// <summary>How a study was run, so that its reader can judge it and repeat it.</summary>
internal static class MethodSection
{
    /// <param name="setup">The study.</param>
    /// <param name="factors">Each factor, with what it could be.</param>
    /// <param name="runs">How the runs were spent.</param>
    public static Markup Of(
        Setup setup,
        IEnumerable<(string Name, string Levels)> factors,
        IEnumerable<(string Term, string Text)> runs
    )
    {
        var definition = setup.Definition;
        var section = new Markup($"<section class=\"method\"><h2>How it was run</h2><dl>\n");
        section.Add($"<dt>Model</dt><dd>{definition.Model}</dd>\n<dt>Factors</dt><dd><ul>");
        section
            .AddEach(factors, factor => $"<li><strong>{factor.Name}</strong>: {factor.Levels}</li>\n")
            .Add($"</ul></dd>\n");
        section.AddEach(runs.Concat(Settings(setup)), fact => $"<dt>{fact.Term}</dt><dd>{fact.Text}</dd>\n");
        return section.Add($"</dl></section>");
    }

    static IEnumerable<(string Term, string Text)> Settings(Setup setup)
    {
        var definition = setup.Definition;
        var length = double.IsFinite(definition.Until) ? Duration(definition.Until) : "Until nothing is left to happen";
        yield return ("Length of a run", definition.Start is { } start ? $"{length}, from {start}" : length);
        yield return (
            "Warm-up",
            definition.WarmUp == 0 ? "None" : $"Statistics leave out the first {Duration(definition.WarmUp)} of a run"
        );
        yield return (
            "Seed",
            Invariant($"{definition.Seed}. All designs meet the same random numbers, which makes comparisons sharper.")
        );
        yield return (
            "Figures",
            "Means over the runs. Each ± gives a 95% confidence interval for the mean: it allows for chance in the "
                + "runs, but not for errors in the model or its inputs."
        );

        string Duration(double time)
        {
            var unit = definition.TimeUnit ?? "time units";
            return $"{Figures.Exact(time, unit: null)} {(time == 1 ? unit.TrimEnd('s') : unit)}";
        }
    }
}

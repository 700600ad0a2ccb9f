using Devs.Files;

namespace Devs.Experiments.Output;

/// <summary>Writes results with one value a row, as statistics programs expect them.</summary>
internal static class TidyCsv
{
    public static void Write(TextWriter writer, Setup setup, IEnumerable<(object Point, PointResult Result)> points)
    {
        string[] factors = [.. points.SelectMany(one => LevelsOf(one.Point)).Select(level => level.Name).Distinct()];
        using var csv = new CsvWriter(writer);
        csv.Write(["point", .. factors, "replication", "seed", "measure", "value", "error"]);
        foreach (var (point, result) in points)
        {
            var levels = LevelsOf(point).ToLookup(level => level.Name, level => level.Text);
            string[] start = [result.Label, .. factors.Select(factor => levels[factor].FirstOrDefault(""))];
            foreach (var run in result.Replications)
            {
                var number = Invariant($"{run.Number}");
                var seed = Invariant($"{run.Seed}");
                foreach (var (index, measure) in setup.Measures.Index())
                {
                    var value = run.Error is null ? Invariant($"{run.Values[index]}") : "";
                    csv.Write([.. start, number, seed, measure, value, run.Error ?? ""]);
                }
            }
        }

        FactorLevel[] LevelsOf(object point) => FactorLevel.PartsOf(point, setup.FactorNames);
    }
}

using System.Diagnostics;

namespace Devs.Experiments.Benchmarks;

/// <summary>Times the fit of a million rows, from the file to the ranking.</summary>
static class FitStudy
{
    const int Rows = 1_000_000;

    public static int Run()
    {
        var folder = Directory.CreateTempSubdirectory("devs-fit-");
        try
        {
            var path = Path.Combine(folder.FullName, "log.csv");
            File.WriteAllLines(path, Lines());
            Time(path, "service", "LogNormal");
            Time(path, "arrived", "Exponential");
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    static IEnumerable<string> Lines()
    {
        yield return "arrived,service";
        var rng = RandomStream.FromSeed(1);
        var arrived = new DateTime(2027, 1, 1);
        for (var row = 0; row < Rows; row++)
        {
            arrived = arrived.AddSeconds(rng.Exponential(30));
            yield return $"{arrived:yyyy-MM-dd HH:mm:ss},{rng.LogNormal(1.7, 0.6):F4}";
        }
    }

    static void Time(string path, string column, string family)
    {
        var clock = Stopwatch.StartNew();
        var best = DistributionFit.FromFile(path, column).Families[0];
        Console.WriteLine($"{column}: {best} in {clock.Elapsed.TotalSeconds:F1} s");
        if (best.Name != family)
            throw new InvalidOperationException($"The column was drawn from the family {family}.");
    }
}

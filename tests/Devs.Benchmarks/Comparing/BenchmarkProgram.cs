using System.Globalization;
using System.IO.Compression;

namespace Devs.Benchmarks;

/// <summary>A build of these benchmarks, which runs in a process of its own.</summary>
sealed class BenchmarkProgram(string name, string assembly)
{
    const string Project = "tests/Devs.Benchmarks";
    const string TimeKey = "ns_per_unit=";

    public static BenchmarkProgram Running { get; } = new("This build", typeof(BenchmarkProgram).Assembly.Location);

    public string Name => name;

    /// <summary>Builds a commit of the repository that holds the current folder. The build is kept for next time.</summary>
    public static BenchmarkProgram Of(string commit)
    {
        var root = Tool.Run("git", "rev-parse", "--show-toplevel");
        var hash = Tool.Run("git", "rev-parse", "--verify", "--end-of-options", $"{commit}^{{commit}}");
        var folder = Path.Combine(root, "artifacts", "commits", hash);
        if (!Directory.Exists(folder))
        {
            Console.Error.WriteLine($"Building {commit}.");
            Build(root, hash, folder);
        }
        return new(commit, Path.Combine(folder, "Devs.Benchmarks.dll"));
    }

    /// <summary>Whether the workload was there at this commit.</summary>
    public bool Has(Workload workload) =>
        Tool.Run("dotnet", assembly, "--help").Split((char[]?)null).Contains(workload.Name);

    /// <summary>The best time for a unit of work, in nanoseconds.</summary>
    public double Time(Workload workload, int repeats)
    {
        var line = Tool.Run("dotnet", assembly, workload.Name, "--plain", "--repeats", $"{repeats}");
        var figures = line.Split('\n').First(row => row.StartsWith($"{workload.Name} ", StringComparison.Ordinal));
        var time = figures.Split(' ').First(pair => pair.StartsWith(TimeKey, StringComparison.Ordinal));
        return double.Parse(time[TimeKey.Length..], CultureInfo.CurrentCulture);
    }

    static void Build(string root, string hash, string folder)
    {
        var sources = Directory.CreateTempSubdirectory("devs-commit-");
        try
        {
            var archive = Path.Combine(sources.FullName, "sources.zip");
            Tool.Run("git", "-C", root, "archive", "--output", archive, hash);
            ZipFile.ExtractToDirectory(archive, sources.FullName);

            // A build that is cut short must not be taken for a whole one next time.
            var draft = folder + ".draft";
            Tool.Run("dotnet", "publish", Path.Combine(sources.FullName, Project), "-c", "Release", "-o", draft);
            Directory.Move(draft, folder);
        }
        finally
        {
            sources.Delete(recursive: true);
        }
    }
}

namespace Devs.Package.Tests;

[Collection(nameof(LocalFeed))]
public sealed class TemplateTests(LocalFeed feed)
{
    [Fact]
    public async Task Both_styles_pass_their_tests_and_the_installed_tool_reads_its_trace()
    {
        foreach (
            var project in new[]
            {
                "templates",
                "src/Devs.Reflection",
                "src/Devs.Library",
                "src/Devs.Processes",
                "src/Devs.Tracing",
                "src/Devs.Reports",
                "src/Devs.Hosting",
                "src/Devs.Testing",
                "src/Devs.Tool",
            }
        )
            await feed.Pack(project);
        var folder = feed.CreateFolder();
        var processes = feed.CreateFolder();
        var hive = feed.CreateFolder();

        await Run(
            "new",
            "install",
            Path.Combine(feed.Folder, $"Devs.Templates.{Checkout.Version}.nupkg"),
            "--debug:custom-hive",
            hive
        );
        await Run("new", "devs", "--name", "Car-Wash", "--output", ".", "--debug:custom-hive", hive);
        await Run(
            "new",
            "devs",
            "--name",
            "Car-Wash",
            "--style",
            "processes",
            "--output",
            processes,
            "--debug:custom-hive",
            hive
        );
        AddProcessStyle(processes, folder);
        var tests = await Run("test", "-tl:off", "-warnaserror", "-p:UseAppHost=false");
        var run = await Run(
            "Car-Wash/bin/Debug/net10.0/Car-Wash.dll",
            "--events",
            "events.csv",
            "--trace",
            "run.jsonl"
        );
        await Run("tool", "install", "Devs.Tool", "--version", Checkout.Version, "--tool-path", "tools");
        var diagram = await Run(
            Directory.GetFiles(Path.Combine(folder, "tools"), "Devs.Tool.dll", SearchOption.AllDirectories)[0],
            "diagram",
            "run.jsonl",
            "--format",
            "dot"
        );

        Assert.Matches(@"Passed:\s+4,", tests.Output);
        Assert.Equal(["time,port,value", "6,Out,12", "13,Out,23"], run.Lines.Take(3));
        Assert.Contains("second", diagram.Output, StringComparison.Ordinal);

        async Task<CommandResult> Run(params string[] arguments) =>
            (await Dotnet.Run(folder, arguments, feed.PackagesFolder)).ShouldSucceed();
    }

    /// <summary>
    /// Moves what only the process style has into the project with phases, so that one build serves both. The files
    /// that it cannot move must differ in nothing but the model and its package.
    /// </summary>
    static void AddProcessStyle(string processes, string phases)
    {
        const string Project = "Car-Wash/Car-Wash.csproj";
        const string Program = "Car-Wash/Program.cs";

        Assert.Equal(["Line.cs", "LineTests.cs", "Processor.cs", "Program.cs"], SourcesIn(phases));
        Assert.Equal(["Program.cs", "Workshop.cs", "WorkshopTests.cs"], SourcesIn(processes));
        Assert.Equal(
            Lines(phases, Program).Select(line => line.Replace("Line", "Workshop", StringComparison.Ordinal)),
            Lines(processes, Program)
        );
        Assert.Equal(
            Lines(phases, Project),
            Lines(processes, Project).Where(line => !line.Contains("Devs.Processes", StringComparison.Ordinal))
        );
        Assert.Single(Lines(phases, "README.md"), line => line.Contains("DEVS model", StringComparison.Ordinal));

        foreach (var file in new[] { Project, "Car-Wash/Workshop.cs", "Car-Wash.Tests/WorkshopTests.cs" })
            File.Move(Path.Combine(processes, file), Path.Combine(phases, file), overwrite: true);
    }

    static string[] Lines(string folder, string file) => File.ReadAllLines(Path.Combine(folder, file));

    static IEnumerable<string?> SourcesIn(string folder) =>
        Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(Path.GetFileName)
            .Order(StringComparer.Ordinal);
}

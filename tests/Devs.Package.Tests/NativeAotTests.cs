namespace Devs.Package.Tests;

/// <summary>Publishes <c>NativeProgram</c> with Native AOT, and compares it with the same program under the JIT.</summary>
[Collection(nameof(LocalFeed))]
public sealed class NativeAotTests(LocalFeed feed)
{
    const string TrimmedWarning = """
        ,"warnings":[{"path":"Shop","message":"a trimmed program cannot compare functions, so its checkpoint is right only if they are unchanged"}]
        """;

    static readonly string[] Packages = ["Devs.Library", "Devs.Tracing", "Devs.Checkpoints", "Devs.Processes"];

    delegate Task<CommandResult> Program(params string[] arguments);

    [Fact]
    public async Task A_native_program_traces_saves_and_restores_a_station()
    {
        var project = await Publish();
        Program native = arguments =>
            Dotnet.RunProgram(Path.Combine(project.Folder, "native", "Consumer"), project.Folder, arguments);
        Program jit = arguments => project.Command([Path.Combine("managed", "Consumer.dll"), .. arguments]);

        // Item i arrives at 2i and starts at 3i. The warm-up ends before item 10 arrives and before item 7 starts.
        var station = await CompareRuns(project, "station", native, jit);
        Assert.Equal("arrivals 50, waits 53, mean 33", station.Figures.Trim());

        var shop = await CompareRuns(project, "shop", native, jit);
        Assert.Contains("\"Priority\":\"Urgent\"", shop.Trace, StringComparison.Ordinal);

        // Only the published program has lost reflection, though the project asks for Native AOT in both.
        var refusal = (await native("capturing", "save", "captured")).ShouldFail();
        Assert.Contains("a lambda that captures variables", refusal.Output, StringComparison.Ordinal);
        Assert.False(File.Exists(Path.Combine(project.Folder, "captured.checkpoint")));
        (await jit("capturing", "save", "captured")).ShouldSucceed();
        (await jit("capturing", "restore", "captured")).ShouldSucceed();

        // The van fails after 40 on the road, and takes 10 to repair: at 40, 90, 140 and 190.
        Assert.Equal(
            "Van broke down 4 times",
            (await native("depot", "unbroken", "depot")).ShouldSucceed().Output.Trim()
        );
        refusal = (await native("depot", "save", "depot")).ShouldFail();
        Assert.Contains("which is a process in mid-wait", refusal.Output, StringComparison.Ordinal);
        Assert.False(File.Exists(Path.Combine(project.Folder, "depot.checkpoint")));
    }

    /// <summary>Both programs give one outcome, whether unbroken or restored from the checkpoint of either.</summary>
    static async Task<Outcome> CompareRuns(Consumer project, string root, Program native, Program jit)
    {
        var unbroken = await Finish(jit, "unbroken");
        Assert.Equal(unbroken, await Finish(native, "unbroken"));
        foreach (var saver in new[] { native, jit })
        {
            (await saver(root, "save", root)).ShouldSucceed();
            Assert.Equal(unbroken, await Finish(native, "restore"));
            Assert.Equal(unbroken, await Finish(jit, "restore"));
        }
        return unbroken;

        async Task<Outcome> Finish(Program program, string step)
        {
            var trace = Path.Combine(project.Folder, $"{root}.jsonl");
            File.Delete(trace);
            var figures = (await program(root, step, root)).ShouldSucceed().Output;
            var text = await File.ReadAllTextAsync(trace);
            if (program == native && step == "restore" && root == "shop")
                Assert.Contains("a trimmed program cannot compare functions", text, StringComparison.Ordinal);

            // Only a restore can give that warning, which the trace keeps in its last record.
            text = text.Replace(TrimmedWarning, "", StringComparison.Ordinal);

            // A checkpoint does not keep the time at which a tally was reset, which only labels its results.
            text = text.Replace("\"tally\",\"since\":19.5", "\"tally\"", StringComparison.Ordinal);
            return new(figures, text);
        }
    }

    async Task<Consumer> Publish()
    {
        await Task.WhenAll(Packages.Append("Devs.Reflection").Select(package => feed.Pack($"src/{package}")));
        var references = Packages.Select(package =>
            $"""<PackageReference Include="{package}" Version="{Checkout.Version}" />"""
        );
        var project = feed.CreateProject(
            $"""
            <PropertyGroup>
              <PublishAot>true</PublishAot>
              <TrimmerSingleWarn>false</TrimmerSingleWarn>
              <OutDir>managed/</OutDir>
              <!-- The feed lacks the runtime of ASP.NET Core. -->
              <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
            </PropertyGroup>
            <ItemGroup>{string.Concat(references)}</ItemGroup>
            """
        );
        foreach (var file in Directory.GetFiles(Path.Combine(Checkout.Root, "tests/Devs.Package.Tests/NativeProgram")))
            project.With(Path.GetFileName(file), await File.ReadAllTextAsync(file));

        var publish = (await project.Command("publish", "-tl:off", "-o", "native")).ShouldSucceed();

        Assert.DoesNotContain(publish.Lines, line => line.Contains("warning", StringComparison.OrdinalIgnoreCase));
        return project;
    }

    sealed record Outcome(string Figures, string Trace);
}

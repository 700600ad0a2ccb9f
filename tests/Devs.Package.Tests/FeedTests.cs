using System.IO.Compression;
using System.Xml.Linq;

namespace Devs.Package.Tests;

/// <summary>What a user sees of every package on a feed.</summary>
[Collection(nameof(LocalFeed))]
public sealed class FeedTests(LocalFeed feed)
{
    const string Templates = "templates";
    const string Tool = "src/Devs.Tool";
    const string Workbench = "src/Devs.Workbench";

    public static TheoryData<string> Projects()
    {
        var projects = new TheoryData<string> { Templates };
        foreach (var folder in Directory.GetDirectories(Path.Combine(Checkout.Root, "src")))
        {
            var project = $"src/{Path.GetFileName(folder)}";
            if (Directory.GetFiles(folder, "*.csproj").Length != 0 && IsPacked(project))
                projects.Add(project);
        }
        return projects;
    }

    public static TheoryData<string> Tools() => [.. new[] { Tool, Workbench }.Where(IsPacked)];

    [Theory]
    [MemberData(nameof(Projects))]
    public async Task A_package_has_an_icon_and_a_readme_of_its_own_that_needs_no_other_file(string project)
    {
        using var package = await Open(project, "nupkg");

        var readme = Text(package, Assert.Single(Manifest(package, "readme")).Value);

        Assert.StartsWith($"# {IdOf(project)}\n", readme, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\]\((?!https://)", readme);
        Assert.NotNull(package.GetEntry(Assert.Single(Manifest(package, "icon")).Value));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public async Task A_package_asks_for_exactly_its_own_version_of_the_others(string project)
    {
        using var package = await Open(project, "nupkg");

        var ours = Manifest(package, "dependency")
            .Where(dependency => dependency.Attribute("id")!.Value.StartsWith("Devs.", StringComparison.Ordinal))
            .ToList();

        Assert.Equal(project is Templates or Tool or Workbench or "src/Devs", ours.Count == 0);
        Assert.All(ours, dependency => Assert.Equal($"[{Checkout.Version}]", dependency.Attribute("version")!.Value));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public async Task A_package_with_code_has_symbols(string project)
    {
        if (project == Templates)
            return;
        using var symbols = await Open(project, "snupkg");

        Assert.Contains($"{Path.GetFileName(project)}.pdb", symbols.Entries.Select(entry => entry.Name));
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public async Task A_tool_has_a_notice_for_every_library_that_it_bundles(string project)
    {
        using var package = await Open(project, "nupkg");

        var notices = Text(package, "THIRD-PARTY-NOTICES.md");
        var bundled = package
            .Entries.Select(entry => entry.Name)
            .Where(name => name.EndsWith(".dll", StringComparison.Ordinal))
            .Where(name => !name.StartsWith("Devs.", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(bundled);
        Assert.All(bundled, name => Assert.Contains($"| `{name}` |", notices, StringComparison.Ordinal));
    }

    [PageFact]
    public async Task The_workbench_carries_its_page_and_its_runner()
    {
        using var package = await Open(Workbench, "nupkg");

        string[] needed = ["page/index.html", "page/index.js", "page/licences.md", "runner/Devs.Workbench.Runner.dll"];

        Assert.All(needed, file => Assert.NotNull(package.GetEntry($"tools/net10.0/any/{file}")));
    }

    // The runner travels in the workbench's package, and that is only made if Node has built its page.
    static bool IsPacked(string project) =>
        project switch
        {
            "src/Devs.Workbench.Runner" => false,
            Workbench => File.Exists(Path.Combine(Checkout.Root, Workbench, "Web/dist/index.html")),
            _ => true,
        };

    static string IdOf(string project) =>
        project switch
        {
            Templates => "Devs.Templates",
            "src/Devs" => LocalFeed.PackageId,
            _ => Path.GetFileName(project),
        };

    static IEnumerable<XElement> Manifest(ZipArchive package, string name)
    {
        var nuspec = package.Entries.Single(entry => entry.Name.EndsWith(".nuspec", StringComparison.Ordinal));
        var manifest = XDocument.Parse(Text(package, nuspec.FullName));
        return manifest.Descendants().Where(element => element.Name.LocalName == name);
    }

    static string Text(ZipArchive package, string file)
    {
        using var reader = new StreamReader(Assert.Single(package.Entries, entry => entry.FullName == file).Open());
        return reader.ReadToEnd();
    }

    async Task<ZipArchive> Open(string project, string extension)
    {
        await feed.Pack(project);
        return ZipFile.OpenRead(Path.Combine(feed.Folder, $"{IdOf(project)}.{Checkout.Version}.{extension}"));
    }

    sealed class PageFactAttribute : FactAttribute
    {
        public PageFactAttribute() =>
            Skip = IsPacked(Workbench) ? null : "The workbench's page was not built, since Node was not found.";
    }
}

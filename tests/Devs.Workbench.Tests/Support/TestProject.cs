using System.Reflection;

namespace Devs.Workbench.Tests.Support;

/// <summary>A user's project in a temporary folder. It references the built libraries by path, so it needs no feed.</summary>
public sealed class TestProject : IDisposable
{
    static readonly string[] Libraries =
    [
        "Devs",
        "Devs.Hosting",
        "Devs.Library",
        "Devs.Processes",
        "Devs.Reflection",
        "Devs.Reports",
        "Devs.Tracing",
    ];

    TestProject() { }

    public string Folder { get; } = Directory.CreateTempSubdirectory("devs-workbench-test-").FullName;

    public string File => Path.Combine(Folder, "Model.csproj");

    /// <summary>A folder with nothing in it, not even the project file.</summary>
    public static TestProject Empty() => new();

    public static TestProject Create(params (string Name, string Text)[] files)
    {
        var project = new TestProject();
        project.Write("Model.csproj", ProjectText(isProgram: files.Any(file => file.Name == "Program.cs")));
        foreach (var (name, text) in files)
            project.Write(name, text);
        return project;
    }

    public string Read(string name) => System.IO.File.ReadAllText(Path.Combine(Folder, name));

    public void Write(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        System.IO.File.WriteAllText(path, text);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    static string ProjectText(bool isProgram)
    {
        var analyzers = typeof(TestProject)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "Analyzers");
        var references = Libraries.Select(name => Path.Combine(AppContext.BaseDirectory, $"{name}.dll"));
        return $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>{(isProgram ? "Exe" : "Library")}</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
                <EnableNETAnalyzers>false</EnableNETAnalyzers>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{string.Join(';', references)}" />
                <Analyzer Include="{analyzers.Value}" />
              </ItemGroup>
            </Project>
            """;
    }
}

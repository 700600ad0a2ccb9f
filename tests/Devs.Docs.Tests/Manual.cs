using System.Reflection;

namespace Devs.Docs.Tests;

/// <summary>The Markdown files under test, by their paths from the repository's root.</summary>
static class Manual
{
    public static readonly string Root = typeof(Manual)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "RepositoryRoot")
        .Value!;

    public static IEnumerable<string> Pages =>
        Directory
            .EnumerateFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
            .Concat(["README.md", "CONTRIBUTING.md", "samples/README.md", "src/Devs/README.md"]);

    /// <summary>A temporary folder with a copy of the workbooks that the pages read.</summary>
    public static DirectoryInfo NewFolder()
    {
        var folder = Directory.CreateTempSubdirectory("devs-docs-");
        foreach (var workbook in Directory.EnumerateFiles(Path.Combine(Root, "docs", "data"), "*.xlsx"))
            File.Copy(workbook, Path.Combine(folder.FullName, Path.GetFileName(workbook)));
        return folder;
    }

    public static string Read(string page) => File.ReadAllText(Path.Combine(Root, page));
}

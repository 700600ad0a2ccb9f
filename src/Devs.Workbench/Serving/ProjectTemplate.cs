using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Devs.Workbench.Serving;

/// <summary>Makes a project from the template of <c>dotnet new devs</c>, of which the tool carries a copy.</summary>
internal static partial class ProjectTemplate
{
    const string ResourcePrefix = "template/";

    public static async Task<OpenProject> Create(string folder, string name, TemplateStyle style)
    {
        CheckName(name);

        // The project is made elsewhere first, so that a failure leaves the folder empty.
        var scratch = Directory.CreateTempSubdirectory("devs-workbench-").FullName;
        try
        {
            var made = await Expand(scratch, name, style);
            var projectFile = Path.Combine(name, $"{name}.csproj");
            if (!ProjectFinder.IsEmpty(folder))
                throw new ApiException(409, $"{folder} is no longer empty. Start the workbench again to open it.");

            if (style == TemplateStyle.Blank)
                WriteAsLibrary(Path.Combine(made, projectFile), Path.Combine(folder, projectFile));
            else
                CopyFiles(made, folder);
            return new(Path.Combine(folder, projectFile));
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    static void CheckName(string name)
    {
        if (name.Length > 60 || !DottedName().IsMatch(name))
            throw new ApiException(
                400,
                "A project's name starts with a letter and has up to 60 letters, digits, dots and underscores, as in CarWash."
            );
        if (TakenName().IsMatch(name))
            throw new ApiException(400, $"The name {name} belongs to Windows or to a library. Choose another.");
    }

    /// <returns>The folder that holds the result.</returns>
    static async Task<string> Expand(string scratch, string name, TemplateStyle style)
    {
        var template = Path.Combine(scratch, "template");
        var made = Path.Combine(scratch, "made");
        Unpack(template);

        var styleName = style == TemplateStyle.Processes ? "processes" : "phases";
        await New("install", template);
        await New("devs", "--name", name, "--output", made, "--style", styleName, "--no-update-check");
        return made;

        async Task New(params string[] arguments)
        {
            // A hive of its own leaves the user's installed templates as they are.
            var hive = Path.Combine(scratch, "hive");
            var (exitCode, output) = await DotnetCli.Run(scratch, ["new", .. arguments, "--debug:custom-hive", hive]);
            if (exitCode != 0)
                throw new ApiException(500, $"dotnet new failed: {output.Trim()}");
        }
    }

    static void Unpack(string folder)
    {
        var assembly = typeof(ProjectTemplate).Assembly;
        foreach (var resource in assembly.GetManifestResourceNames())
        {
            if (!resource.StartsWith(ResourcePrefix, StringComparison.Ordinal))
                continue;

            // A build on Windows names the resources with backslashes.
            var path = Path.Combine(folder, resource[ResourcePrefix.Length..].Replace('\\', '/'));
            using var content = assembly.GetManifestResourceStream(resource)!;
            using var file = CreateNew(path);
            content.CopyTo(file);
        }
    }

    static void CopyFiles(string from, string to)
    {
        foreach (var source in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            using var file = CreateNew(Path.Combine(to, Path.GetRelativePath(from, source)));
            file.Write(File.ReadAllBytes(source));
        }
    }

    // With no model there is nothing for a Program.cs to run.
    static void WriteAsLibrary(string from, string to)
    {
        var project = XElement.Load(from);
        project.Descendants("OutputType").Remove();
        using var writer = new StreamWriter(CreateNew(to));
        writer.WriteLine(project);
    }

    static FileStream CreateNew(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return new(path, FileMode.CreateNew, FileAccess.Write);
    }

    [GeneratedRegex(@"^\p{L}[\p{L}\d_]*(\.\p{L}[\p{L}\d_]*)*\z")]
    private static partial Regex DottedName();

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d|devs|system|xunit)(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TakenName();
}

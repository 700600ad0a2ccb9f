using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json.Nodes;
using Devs.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Workbench.Designing;

/// <summary>
/// What MSBuild says of a project: its files, references and options. The project itself is not compiled.
/// </summary>
internal sealed class Evaluation
{
    static readonly string[] Questions =
    [
        "-getItem:Compile,ReferencePath,Analyzer,Using",
        "-getProperty:AssemblyName,OutputType,Nullable,LangVersion,DefineConstants,AllowUnsafeBlocks,NoWarn",
    ];

    readonly JsonNode answer;
    readonly Dictionary<string, DateTime> libraries;

    Evaluation(JsonNode answer, ProjectFolder folder)
    {
        this.answer = answer;
        libraries = Items("ReferencePath")
            .Where(item => item["FrameworkReferenceName"] is null)
            .Select(item => (string)item["FullPath"]!)
            .Distinct()
            .ToDictionary(path => path, File.GetLastWriteTimeUtc);

        // The file of implicit usings exists only after a build, so they are written here instead.
        var sources = PathsOf("Compile").Where(path => !path.EndsWith(".GlobalUsings.g.cs", StringComparison.Ordinal));
        Files = [.. sources.Select(folder.PathOf)];
        LeftOut = [.. folder.List(".cs").Except(Files)];
        var parseOptions = new CSharpParseOptions(
            LanguageVersionFacts.TryParse(Property("LangVersion"), out var version) ? version : LanguageVersion.Latest,
            preprocessorSymbols: ListOf("DefineConstants")
        );
        var usings = CSharpSyntaxTree.ParseText(
            string.Concat(Items("Using").Select(GlobalUsing)),
            parseOptions,
            "obj/Usings.g.cs"
        );
        var compilation = CSharpCompilation.Create(Property("AssemblyName"), [usings], References(), Options(folder));

        // Every element of a picture asks, and following links is slow. Writing checks again.
        var writable = new ConcurrentDictionary<string, bool>();
        Settings = new(compilation, parseOptions)
        {
            Generators = Generators(),
            CanWrite = path => writable.GetOrAdd(path, folder.Holds),
        };
    }

    public ProjectSettings Settings { get; }

    /// <summary>Whether a library that the project references has been built again.</summary>
    public bool HasNewReferences => libraries.Any(library => File.GetLastWriteTimeUtc(library.Key) != library.Value);

    /// <summary>The C# files that the project compiles.</summary>
    public HashSet<string> Files { get; }

    /// <summary>
    /// The C# files in the folder that it does not compile. Any file that comes later is taken to be part of it.
    /// </summary>
    public HashSet<string> LeftOut { get; }

    /// <exception cref="EditException">The project cannot be restored, or does not use Devs.</exception>
    public static async Task<Evaluation> Run(OpenProject project, ProjectFolder folder, CancellationToken cancellation)
    {
        // A project with several frameworks has no references until one is chosen.
        string[] target = ["-restore", "-t:ResolveReferences;AddImplicitDefineConstants"];
        if (
            File.Exists(project.File)
            && (await File.ReadAllTextAsync(project.File, cancellation)).Contains(
                "<TargetFrameworks",
                StringComparison.Ordinal
            )
        )
        {
            var properties = await Ask(
                project,
                ["-restore", "-t:Restore", "-getProperty:TargetFrameworks,TargetFramework"],
                cancellation
            );
            var frameworks = ((string?)properties["Properties"]?["TargetFrameworks"] ?? "").Split(
                ';',
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            );
            if (frameworks.Length != 0)
                target = [target[1], $"-p:TargetFramework={frameworks[0]}"];
        }

        var evaluation = new Evaluation(await Ask(project, [.. target, .. Questions], cancellation), folder);
        return evaluation.Settings.Compilation.ReferencedAssemblyNames.Any(name => name.Name == "Devs")
            ? evaluation
            : throw new EditException(
                $"{project.Name} does not use Devs. Add it with: dotnet add package Devs.Generators"
            );
    }

    static async Task<JsonNode> Ask(OpenProject project, string[] arguments, CancellationToken cancellation)
    {
        var file = Path.GetTempFileName();
        try
        {
            string[] command =
            [
                "msbuild",
                project.File,
                "-v:q",
                "-tl:off",
                .. arguments,
                $"-getResultOutputFile:{file}",
            ];
            var (exitCode, output) = await DotnetCli.Run(project.Folder, command, cancellation);
            if (exitCode == 0)
                return JsonNode.Parse(await File.ReadAllTextAsync(file, cancellation))!;

            var lines = output
                .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Distinct()
                .ToList();
            var errors = lines.FindAll(line => line.Contains("error", StringComparison.Ordinal));
            throw new EditException(
                $"{project.Name} cannot be loaded.\n{string.Join('\n', (errors.Count == 0 ? lines : errors).Take(10))}"
            );
        }
        finally
        {
            File.Delete(file);
        }
    }

    static string GlobalUsing(JsonNode item)
    {
        var prefix = string.Equals((string?)item["Static"], "true", StringComparison.OrdinalIgnoreCase)
            ? "static "
            : "";
        var alias = (string?)item["Alias"] is { Length: > 0 } name ? $"{name} = " : "";
        return $"global using {prefix}{alias}{item["Identity"]};\n";
    }

    string Property(string name) => (string?)answer["Properties"]?[name] ?? "";

    string[] ListOf(string property) =>
        Property(property)
            .Split([';', ',', ' '], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    IEnumerable<JsonNode> Items(string name) => answer["Items"]?[name]?.AsArray().OfType<JsonNode>() ?? [];

    IEnumerable<string> PathsOf(string items) =>
        Items(items).Select(item => (string)item["FullPath"]!).Where(File.Exists).Distinct();

    IEnumerable<MetadataReference> References() =>
        PathsOf("ReferencePath")
            .Select(path =>
                MetadataReference.CreateFromFile(path, documentation: new Summaries(Path.ChangeExtension(path, ".xml")))
            );

    CSharpCompilationOptions Options(ProjectFolder folder) =>
        new CSharpCompilationOptions(
            Property("OutputType").EndsWith("Exe", StringComparison.OrdinalIgnoreCase)
                ? OutputKind.ConsoleApplication
                : OutputKind.DynamicallyLinkedLibrary,
            allowUnsafe: Property("AllowUnsafeBlocks").Equals("true", StringComparison.OrdinalIgnoreCase),
            nullableContextOptions: Enum.TryParse<NullableContextOptions>(
                Property("Nullable"),
                ignoreCase: true,
                out var nullable
            )
                ? nullable
                : default,
            specificDiagnosticOptions: ListOf("NoWarn")
                .Select(id => char.IsDigit(id[0]) ? $"CS{id.PadLeft(4, '0')}" : id)
                .Distinct()
                .ToDictionary(id => id, _ => ReportDiagnostic.Suppress),
            concurrentBuild: false
        ).WithSyntaxTreeOptionsProvider(new EditorConfigs(folder));

    // Code that another generator completes would otherwise show errors. Ours is built in.
    List<ISourceGenerator> Generators()
    {
        var loader = new Loader();
        var references = PathsOf("Analyzer")
            .Where(path =>
                Path.GetFileNameWithoutExtension(path) is not ("Devs.Analyzers" or "Devs.Editing" or "Devs.CodeFixes")
            )
            .Select(path => new AnalyzerFileReference(path, loader))
            .ToList();
        return [.. references.SelectMany(reference => reference.GetGenerators(LanguageNames.CSharp))];
    }

    /// <summary>Loads generators from copies in memory, so that a build can replace their files.</summary>
    sealed class Loader() : AssemblyLoadContext("generators"), IAnalyzerAssemblyLoader
    {
        readonly Dictionary<string, string> paths = [];

        public void AddDependencyLocation(string fullPath) =>
            paths[Path.GetFileNameWithoutExtension(fullPath)] = fullPath;

        public Assembly LoadFromPath(string fullPath) =>
            LoadFromAssemblyName(new(Path.GetFileNameWithoutExtension(fullPath)));

        protected override Assembly? Load(AssemblyName assemblyName) =>
            paths.TryGetValue(assemblyName.Name!, out var path)
                ? LoadFromStream(new MemoryStream(File.ReadAllBytes(path)))
                : null;
    }
}

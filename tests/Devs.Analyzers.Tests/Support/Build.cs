using System.Collections.Immutable;
using System.Globalization;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Tests.Support;

/// <summary>Compiles as a user's project would, with the generator and every analyzer.</summary>
sealed record Build
{
    public const string Usings =
        "global using System; global using System.Collections.Generic; global using System.Linq; global using Devs;";

    public static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers =
    [
        .. typeof(ModelGenerator)
            .Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(DiagnosticAnalyzer)))
            .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)!),
    ];

    public static readonly ImmutableArray<MetadataReference> Framework =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(Simulator).Assembly.Location),
    ];

    public static readonly MetadataReference StockModels = MetadataReference.CreateFromFile(
        typeof(global::Devs.Library.Tally).Assembly.Location
    );

    public static readonly MetadataReference[] Processes =
    [
        StockModels,
        MetadataReference.CreateFromFile(typeof(global::Devs.Processes.ProcessModel).Assembly.Location),
    ];

    public static readonly CSharpCompilationOptions DefaultOptions = new(
        OutputKind.DynamicallyLinkedLibrary,
        nullableContextOptions: NullableContextOptions.Enable,
        warningLevel: 9999,
        concurrentBuild: false,
        specificDiagnosticOptions: [new("DEVS018", ReportDiagnostic.Warn)]
    );

    // Compilations that derive from one share its bound references, which saves most of a small test's time.
    static readonly CSharpCompilation Empty = CSharpCompilation.Create("Models", [], Framework, DefaultOptions);

    static Build() => Empty.GetDiagnostics();

    public Build(params string[] sources) => Sources = sources;

    public string[] Sources { get; init; }

    public string? Name { get; init; }

    public bool HasUsings { get; init; } = true;

    public MetadataReference[] References { get; init; } = [];

    public CSharpCompilationOptions Options { get; init; } = DefaultOptions;

    public CSharpParseOptions ParseOptions { get; init; } = CSharpParseOptions.Default;

    public CSharpCompilation Input()
    {
        var trees = (HasUsings ? Sources.Append(Usings) : Sources)
            .Select((source, index) => CSharpSyntaxTree.ParseText(source, ParseOptions, $"File{index}.cs"))
            .ToList();
        return (Name is null ? Empty : Empty.WithAssemblyName(Name))
            .WithOptions(Options)
            .AddReferences(References)
            .AddSyntaxTrees(trees);
    }

    public GeneratorDriver Driver() =>
        CSharpGeneratorDriver.Create(
            [new ModelGenerator().AsSourceGenerator()],
            parseOptions: ParseOptions,
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)
        );

    /// <summary>All that an editor would show.</summary>
    public async Task<ImmutableArray<Diagnostic>> Diagnostics()
    {
        Driver().RunGeneratorsAndUpdateCompilation(Input(), out var output, out var fromGenerator);
        var fromCompiler = await output.WithAnalyzers(Analyzers).GetAllDiagnosticsAsync();
        return
        [
            .. fromGenerator
                .Concat(fromCompiler)
                .Where(diagnostic => diagnostic is { Severity: > DiagnosticSeverity.Hidden, IsSuppressed: false }),
        ];
    }

    /// <summary>What another project sees of it: a reference assembly, with no private members and no code.</summary>
    public MetadataReference AsLibrary()
    {
        (this with { Name = Name ?? "Library" })
            .Driver()
            .RunGeneratorsAndUpdateCompilation((this with { Name = Name ?? "Library" }).Input(), out var output, out _);
        using var image = new MemoryStream();
        var result = output.Emit(image, options: new(metadataOnly: true, includePrivateMembers: false));
        Assert.True(result.Success, Show(result.Diagnostics));
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    public static string Show(IEnumerable<Diagnostic> diagnostics) =>
        string.Join(
            '\n',
            diagnostics.Select(diagnostic =>
                $"{diagnostic.Location.GetLineSpan()} {diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}"
            )
        );
}

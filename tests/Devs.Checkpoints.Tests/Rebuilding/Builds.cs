using System.Reflection;
using Devs.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Devs.Checkpoints.Tests.Rebuilding;

/// <summary>Builds one program twice, the second time with EDITED defined. Its root is the class M.</summary>
static class Builds
{
    const string Usings = """
        using System; using System.Collections.Generic; using System.Linq;
        using Devs; using Devs.Library; using Devs.Persistence;

        """;

    static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileNameWithoutExtension(path)
                    is "System.Private.CoreLib"
                        or "System.Runtime"
                        or "System.Collections"
                        or "System.Memory"
                        or "System.Linq"
                        or "Devs"
                        or "Devs.Library"
                        or "Devs.Processes"
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Saves the first build at time 2.5, restores the second, runs it to time 5, and gives what its root then says.</summary>
    public static string AfterEdit(string source, bool optimizesSecond = false)
    {
        var sim = new Simulator(Create(source, [], optimizes: false));
        sim.RunUntil(2.5);
        var file = RoundTrip.FileOf(sim);

        var edited = Create(source, ["EDITED"], optimizesSecond);
        edited.RestoreCheckpoint(file).RunUntil(5);
        return edited.ToString();
    }

    static DevsModel Create(string source, string[] symbols, bool optimizes)
    {
        var parsing = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: symbols);
        var compilation = CSharpCompilation.Create(
            "Program",
            [CSharpSyntaxTree.ParseText(Usings + source, parsing)],
            References,
            new(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: optimizes ? OptimizationLevel.Release : OptimizationLevel.Debug
            )
        );
        CSharpGeneratorDriver
            .Create([new ModelGenerator().AsSourceGenerator()], parseOptions: parsing)
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var reported);

        using var image = new MemoryStream();
        Assert.Empty(
            reported
                .Concat(generated.Emit(image).Diagnostics)
                .Where(problem => problem.Severity == DiagnosticSeverity.Error)
                .ToList()
        );
        return (DevsModel)Activator.CreateInstance(Assembly.Load(image.ToArray()).GetType("M"));
    }
}

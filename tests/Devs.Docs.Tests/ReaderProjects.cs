namespace Devs.Docs.Tests;

/// <summary>Builds what a reader has on disk after typing the blocks that name their files.</summary>
static class ReaderProjects
{
    // What `dotnet new console` leaves, until a block replaces it.
    const string NewProgram = "Console.WriteLine(\"Hello, World!\");";

    static readonly string GlobalUsings = string.Concat(
        ExampleSource.ImplicitUsings.Select(name => $"global using {name};")
    );

    /// <summary>The project that holds the example's file, as it is once that file has been saved.</summary>
    public static async Task<CompiledExample> Compile(Example example, IEnumerable<Example> page)
    {
        Example[] typed = [.. ExampleSource.Above(example, page).Where(above => above.File is not null), example];
        var project = example.Project!;
        var program = typed[0].Project!;
        var libraries = Assemblies.Framework.Concat(Assemblies.OfPackages(example.Packages));

        var compiledProgram = await ExampleCompiler.Compile(
            program,
            SourcesOf(program, typed, new() { [$"{program}/Program.cs"] = NewProgram }),
            ExampleCompiler.ReferencesTo(libraries)
        );
        if (project == program)
            return compiledProgram;

        // Any later project is a test project that refers to the first.
        var tests = await ExampleCompiler.Compile(
            project,
            SourcesOf(project, typed, []),
            [
                .. ExampleCompiler.ReferencesTo(libraries.Concat(Assemblies.Xunit)),
                MetadataReference.CreateFromImage(compiledProgram.Emit()),
            ]
        );
        return tests with { Dependency = compiledProgram };
    }

    static string[] SourcesOf(string project, Example[] typed, Dictionary<string, string> files)
    {
        // The directive gives a fault the file name that the reader would see.
        foreach (var block in typed.Where(block => block.Project == project))
            files[block.File!] = $"#line 1 \"{block.File}\"\n{block.Code}";
        return [GlobalUsings, .. files.Values];
    }
}

using System.Text.Json;
using System.Text.RegularExpressions;

namespace Devs.Workbench.Running;

/// <summary>Builds the project for its runs, one build at a time, and not at all if nothing has changed.</summary>
internal sealed partial class ProjectBuilder(OpenProject project) : IDisposable
{
    const int MaxErrors = 20;

    readonly SemaphoreSlim turn = new(1);
    (string Assembly, BuildInputs Inputs)? last;

    /// <summary>The default items of a project leave out a folder whose name starts with a dot.</summary>
    string Scratch => Path.Combine(project.Folder, "obj", ".workbench");

    /// <exception cref="InvalidDataException">It does not compile. The message has the errors.</exception>
    public async Task<BuildCopy> Build(CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            if (last is not { Inputs.AreUnchanged: true })
            {
                last = null;
                last = await Compile(cancellation);
            }

            return new(last.Value.Assembly, Scratch);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    async Task<(string, BuildInputs)> Compile(CancellationToken cancellation)
    {
        Directory.CreateDirectory(Scratch);
        var answers = Path.Combine(Scratch, $"{Environment.ProcessId}.json");
        var inputs = new BuildInputs(project.Folder);
        try
        {
            // Release is fast, and leaves an IDE's Debug build alone. A library would not copy its packages unasked.
            string[] arguments =
            [
                "build",
                project.File,
                "--configuration=Release",
                "-target:Build",
                "-property:CopyLocalLockFileAssemblies=true",
                "-getProperty:TargetPath",
                "-getItem:Compile,ReferencePath,Analyzer,AdditionalFiles",
                $"-getResultOutputFile:{answers}",
            ];
            var (exitCode, output) = await DotnetCli.Run(project.Folder, arguments, cancellation);
            if (exitCode != 0)
                throw new InvalidDataException($"The project does not build.\n{ErrorsIn(output)}");

            using var json = JsonDocument.Parse(await File.ReadAllTextAsync(answers, cancellation));
            var assembly = json.RootElement.GetProperty("Properties").GetProperty("TargetPath").GetString();
            if (string.IsNullOrEmpty(assembly))
                throw new InvalidDataException(
                    "The project has several target frameworks. Give it one TargetFramework."
                );

            inputs.Add(assembly, json.RootElement.GetProperty("Items"));
            return (assembly, inputs);
        }
        finally
        {
            File.Delete(answers);
        }
    }

    string ErrorsIn(string output)
    {
        var lines = output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var errors = lines.Where(line => line.Contains("error ", StringComparison.Ordinal)).ToArray();
        var shown = (errors is [] ? lines : errors)
            .Select(line => ProjectSuffix().Replace(line, ""))
            .Select(line => line.Replace(project.Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal));
        return string.Join('\n', shown.Distinct().Take(MaxErrors));
    }

    [GeneratedRegex(@" \[[^\[]*proj[^\[]*\]$")]
    private static partial Regex ProjectSuffix();
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Devs.Workbench.Serving;

/// <summary>Starts the <c>dotnet</c> command.</summary>
internal static class DotnetCli
{
    // What a parent build sets for itself would tie the child to that build's SDK.
    static readonly string[] ParentVariables = ["MSBuildExtensionsPath", "MSBuildSDKsPath", "MSBUILD_EXE_PATH"];

    static readonly string Host = FindHost();

    /// <summary>How to start it, with both output streams redirected.</summary>
    public static ProcessStartInfo Start(string folder, params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Host, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var name in ParentVariables)
            start.Environment.Remove(name);

        // A build node that lived on would keep the output streams open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_NOLOGO"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_CLI_FORCE_UTF8_ENCODING"] = "1";
        return start;
    }

    /// <summary>Runs it to its end. Cancelling ends it and whatever it has started.</summary>
    public static async Task<(int ExitCode, string Output)> Run(
        string folder,
        IEnumerable<string> arguments,
        CancellationToken cancellation = default
    )
    {
        using var process = Process.Start(Start(folder, arguments))!;
        try
        {
            var output = process.StandardOutput.ReadToEndAsync(cancellation);
            var error = process.StandardError.ReadToEndAsync(cancellation);
            await process.WaitForExitAsync(cancellation);
            return (process.ExitCode, await output + await error);
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            throw;
        }
    }

    // The runtime is in shared/Microsoft.NETCore.App/VERSION below the command, which need not be on the PATH.
    static string FindHost()
    {
        var name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        var beside = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", name));
        return File.Exists(beside) ? beside : name;
    }
}

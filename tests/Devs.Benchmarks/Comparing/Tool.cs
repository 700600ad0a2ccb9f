using System.Diagnostics;

namespace Devs.Benchmarks;

/// <summary>Another program that the comparison runs.</summary>
static class Tool
{
    /// <summary>Runs it to its end, and returns what it printed.</summary>
    /// <exception cref="ToolException">It failed.</exception>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new ToolException($"'{program} {string.Join(' ', arguments)}' failed:\n{errors.Result}{output}");
        return output.Trim();
    }
}

sealed class ToolException(string message) : Exception(message);

using System.Diagnostics;

namespace Devs.Workbench.Running;

/// <summary>
/// One run's copy of the project's output. Windows locks a loaded assembly, which would make the next build fail.
/// </summary>
internal sealed class BuildCopy : IDisposable
{
    readonly string folder;

    /// <param name="assembly">The project's assembly, in its output folder.</param>
    /// <param name="scratch">The folder that holds the copies, each named after the workbench that made it.</param>
    public BuildCopy(string assembly, string scratch)
    {
        Directory.CreateDirectory(scratch);
        foreach (var abandoned in Directory.GetDirectories(scratch).Where(IsAbandoned))
            Remove(abandoned);

        folder = Path.Combine(scratch, $"{Environment.ProcessId}-{Guid.NewGuid():N}");
        Assembly = Path.Combine(folder, Path.GetFileName(assembly));
        var output = Path.GetDirectoryName(assembly)!;
        foreach (var file in Directory.GetFiles(output, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(folder, Path.GetRelativePath(output, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public string Assembly { get; }

    public void Dispose() => Remove(folder);

    static bool IsAbandoned(string copy)
    {
        if (!int.TryParse(Path.GetFileName(copy).Split('-')[0], out var id))
            return false;

        try
        {
            Process.GetProcessById(id).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    static void Remove(string copy)
    {
        try
        {
            Directory.Delete(copy, recursive: true);
        }
        catch (Exception locked) when (locked is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may still have a file open. A later workbench tries again.
        }
    }
}

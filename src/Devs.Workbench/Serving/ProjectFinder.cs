namespace Devs.Workbench.Serving;

/// <summary>Finds what the command line's argument means.</summary>
internal static class ProjectFinder
{
    // These skip hidden and system files, such as .git and desktop.ini.
    static readonly EnumerationOptions Here = new() { MatchCasing = MatchCasing.CaseInsensitive };
    static readonly EnumerationOptions Below = new()
    {
        MatchCasing = MatchCasing.CaseInsensitive,
        RecurseSubdirectories = true,
        MaxRecursionDepth = 2,
    };

    /// <exception cref="IOException">The path names no project, or several.</exception>
    public static Found Find(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Directory.Exists(full))
            return new(full, IsEmpty(full) ? null : new(OnlyProjectIn(full)));
        if (!File.Exists(full))
            throw new FileNotFoundException($"There is no file or folder {full}.");

        var folder = Path.GetDirectoryName(full)!;
        return Path.GetExtension(full).ToLowerInvariant() switch
        {
            ".csproj" or ".ma" => new(folder, new(full)),
            ".sln" or ".slnx" => new(folder, new(OnlyProjectIn(folder))),
            _ => throw new IOException($"{path} is neither a C# project (.csproj) nor a CD++ model (.ma)."),
        };
    }

    public static bool IsEmpty(string folder) =>
        Directory.EnumerateFileSystemEntries(folder, "*", Here).All(entry => Path.GetFileName(entry).StartsWith('.'));

    static string OnlyProjectIn(string folder)
    {
        var found = Directory.GetFiles(folder, "*.csproj", Here);
        if (found.Length == 0)
            found = Directory.GetFiles(folder, "*.ma", Here);
        if (found.Length == 0)
            found = [.. Directory.GetFiles(folder, "*.csproj", Below).Where(project => !IsOfTests(project))];

        var names = found.Select(file => Path.GetRelativePath(folder, file)).Order(StringComparer.Ordinal).Take(10);
        return found switch
        {
            [var only] => only,
            [] => throw new IOException($"{folder} has no .csproj or .ma file. Name one, or start in an empty folder."),
            _ => throw new IOException(
                $"{folder} has {found.Length} projects. Name the one to open, such as: {string.Join(", ", names)}"
            ),
        };
    }

    static bool IsOfTests(string project) => project.EndsWith(".Tests.csproj", StringComparison.OrdinalIgnoreCase);

    /// <param name="Folder">The folder that was named, or that of the named file.</param>
    /// <param name="Project">Null if the folder is empty.</param>
    public sealed record Found(string Folder, OpenProject? Project);
}

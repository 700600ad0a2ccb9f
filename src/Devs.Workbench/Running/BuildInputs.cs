using System.Text.Json;

namespace Devs.Workbench.Running;

/// <summary>
/// The files that a build came from. Even a build with nothing to do takes seconds, which this saves. In any doubt
/// they count as changed.
/// </summary>
internal sealed class BuildInputs
{
    static readonly string[] Skipped = ["bin", "obj", "node_modules"];
    static readonly string[] Inherited =
    [
        "Directory.Build.props",
        "Directory.Build.targets",
        "Directory.Packages.props",
        "global.json",
    ];

    readonly string folder;
    readonly DateTime started = DateTime.UtcNow;
    readonly List<Stamp> own;
    readonly List<Stamp> others = [];
    bool isInDoubt;

    /// <summary>Make it before the build, so that an edit during the build counts as a change.</summary>
    public BuildInputs(string folder)
    {
        this.folder = folder;
        own = OwnFiles();
    }

    public bool AreUnchanged =>
        !isInDoubt && others.TrueForAll(stamp => stamp == Stamp.Of(stamp.Path)) && own.SequenceEqual(OwnFiles());

    /// <summary>Adds what the build made, and the items that it read, some of which lie outside the folder.</summary>
    public void Add(string assembly, JsonElement items)
    {
        others.Add(Stamp.Of(assembly));
        foreach (var item in items.EnumerateObject().SelectMany(kind => kind.Value.EnumerateArray()))
        {
            var stamp = Stamp.Of(item.GetProperty("FullPath").GetString()!);
            if (stamp.Path.StartsWith(Path.Combine(folder, "obj"), StringComparison.Ordinal))
                continue;

            // Only a build can tell whether a referenced project has changed.
            isInDoubt |= item.TryGetProperty("MSBuildSourceProjectFile", out _) || stamp.Written > started;
            others.Add(stamp);
        }
    }

    static IEnumerable<string> FilesIn(string folder)
    {
        var options = new EnumerationOptions { IgnoreInaccessible = true, AttributesToSkip = 0 };
        var inner = new DirectoryInfo(folder)
            .EnumerateDirectories("*", options)
            .Where(part => !part.Name.StartsWith('.') && !Skipped.Contains(part.Name) && part.LinkTarget is null);
        return Directory.EnumerateFiles(folder, "*", options).Concat(inner.SelectMany(part => FilesIn(part.FullName)));
    }

    List<Stamp> OwnFiles()
    {
        List<string> paths = [.. FilesIn(folder).Order(StringComparer.Ordinal)];
        for (var above = Path.GetDirectoryName(folder); above is not null; above = Path.GetDirectoryName(above))
            paths.AddRange(Inherited.Select(name => Path.Combine(above, name)));
        return paths.ConvertAll(Stamp.Of);
    }

    readonly record struct Stamp(string Path, DateTime Written, long Length)
    {
        public static Stamp Of(string path) =>
            new FileInfo(path) is { Exists: true } file
                ? new(path, file.LastWriteTimeUtc, file.Length)
                : new(path, default, -1);
    }
}

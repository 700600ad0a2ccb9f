namespace Devs.Files;

/// <summary>What depends on the system when a file is named or replaced. Tests stand in for Windows.</summary>
internal class FileSystem
{
    const string WindowsDevices = @"\\.\";

    // As many as Linux follows.
    const int MaxLinks = 40;

    public static FileSystem Local { get; } = new();

    protected virtual bool IgnoresCase => !OperatingSystem.IsLinux();

    /// <summary>Windows turns a name that it reserves, such as NUL, into a path that starts with <c>\\.\</c>.</summary>
    public virtual string FullPathOf(string path) => Path.GetFullPath(path);

    /// <summary>On Windows this fails while another program, such as a spreadsheet, has the target open.</summary>
    public virtual void Replace(string target, string source) => File.Move(source, target, overwrite: true);

    public virtual Stream OpenDevice(string path) =>
        new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>Opens a device, or creates an empty file and its folder. Nothing is buffered.</summary>
    public Stream Create(string path)
    {
        if (IsDevice(path))
            return OpenDevice(FullPathOf(path));

        ThrowIfFolder(path);
        Directory.CreateDirectory(Path.GetDirectoryName(FullPathOf(path))!);
        return new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    public static void ThrowIfFolder(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new IOException($"{path} is a folder, not a file.");
    }

    /// <summary>A device such as NUL or /dev/stdout can be written to, but neither replaced nor read back.</summary>
    public bool IsDevice(string path)
    {
        var full = FullPathOf(path);
        if (!full.StartsWith(WindowsDevices, StringComparison.Ordinal))
            return Path.GetDirectoryName(full) is "/dev" or "/dev/fd" or "/proc/self/fd";

        var isOnDrive = full.AsSpan(WindowsDevices.Length) is [_, ':', '\\', ..];
        return !isOnDrive;
    }

    /// <summary>Whether writing to one path would overwrite the other, however they are spelt.</summary>
    public bool AreSame(string one, string other)
    {
        if (IsDevice(one) || IsDevice(other))
            return false;

        var first = Resolve(one);
        var second = Resolve(other);
        var comparison = IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return string.Equals(first, second, comparison) || AreOneFile(new(first), new(second));
    }

    /// <summary>Whether a path lies in a folder, also once links are followed. It need not exist.</summary>
    public bool IsInside(string path, string folder) =>
        // The plain path comes first, so that a path to a network share is refused without being looked up.
        IsBelow(FullPathOf(path), FullPathOf(folder)) && IsBelow(Resolve(path), Resolve(folder));

    /// <summary>The full path, with every link followed, also those among its folders. It need not exist.</summary>
    public string Resolve(string path) => Resolve(FullPathOf(path), links: 0);

    static bool IsBelow(string path, string folder)
    {
        var relative = Path.GetRelativePath(folder, path);
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    static string Resolve(string full, int links)
    {
        if (links > MaxLinks)
            throw new IOException($"The links at {full} form a loop.");
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;

        var parent = Resolve(folder, links);
        var entry = Path.Join(parent, Path.GetFileName(full));
        if (new FileInfo(entry).LinkTarget is not { } target)
            return entry;
        return Resolve(Path.GetFullPath(target, parent), links + 1);
    }

    // No path gives away a hard link, a mapped drive or a second mount. But a lock on a file holds under any name.
    static bool AreOneFile(FileInfo one, FileInfo other)
    {
        // Opening a pipe, which has no length, could wait for ever.
        if (!one.Exists || !other.Exists || one.Length == 0)
            return false;
        if (one.Length != other.Length || one.LastWriteTimeUtc != other.LastWriteTimeUtc || !CanLock(other))
            return false;

        using var held = TryLock(one);
        return held is not null && !CanLock(other);
    }

    static bool CanLock(FileInfo file)
    {
        using var held = TryLock(file);
        return held is not null;
    }

    static FileStream? TryLock(FileInfo file)
    {
        try
        {
            return file.Open(FileMode.Open, FileAccess.Read, FileShare.None);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

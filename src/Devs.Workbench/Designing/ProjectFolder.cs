using System.IO.Enumeration;
using Devs.Editing;
using Devs.Files;

namespace Devs.Workbench.Designing;

/// <summary>A file before and after a step. Null stands for no file.</summary>
internal sealed record FileChange(string Path, SourceFile? Before, SourceFile? After)
{
    public FileChange Reversed() => new(Path, After, Before);
}

/// <summary>
/// The project's files as they were last seen on disk, by their paths from the project's folder. It writes only inside
/// that folder, and only over what it has seen.
/// </summary>
internal sealed class ProjectFolder(string root)
{
    const long MaxFileBytes = 16 << 20;

    // A file system may keep times this coarsely, so a file this young can change without changing its stamp.
    static readonly TimeSpan ClockGrain = TimeSpan.FromSeconds(2);

    readonly Dictionary<string, (SourceFile File, DateTime? Settled)> seen = [];

    public IEnumerable<string> Paths => seen.Keys;

    public SourceFile? this[string path] => seen.GetValueOrDefault(path).File;

    public string FullPathOf(string path) => Path.GetFullPath(path, root);

    public string PathOf(string fullPath) => Path.GetRelativePath(root, FullPathOf(fullPath)).Replace('\\', '/');

    /// <summary>Whether the file is in the folder, also once links are followed.</summary>
    public bool Holds(string path)
    {
        var folder = Path.TrimEndingDirectorySeparator(FileSystem.Local.Resolve(root));
        return FileSystem
            .Local.Resolve(FullPathOf(path))
            .StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);
    }

    /// <summary>
    /// The files with these extensions, without those in build output, hidden folders and linked folders.
    /// </summary>
    public List<string> List(params string[] extensions)
    {
        if (!Directory.Exists(root))
            return [];

        var options = new EnumerationOptions { RecurseSubdirectories = true };
        return
        [
            .. new FileSystemEnumerable<string>(root, (ref entry) => PathOf(entry.ToFullPath()), options)
            {
                ShouldIncludePredicate = (ref entry) =>
                    !entry.IsDirectory
                    && extensions.Contains(
                        Path.GetExtension(entry.FileName).ToString(),
                        StringComparer.OrdinalIgnoreCase
                    ),
                ShouldRecursePredicate = (ref entry) =>
                    entry.FileName is not ("bin" or "obj" or "node_modules" or ['.', ..])
                    && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            },
        ];
    }

    /// <summary>Looks at these files again, and forgets all others.</summary>
    /// <returns>The paths of those that have changed, come or gone.</returns>
    public List<string> Refresh(IReadOnlySet<string> paths)
    {
        List<string> changed = [];
        foreach (var path in paths.Union(seen.Keys).ToList())
        {
            var old = this[path];
            if (paths.Contains(path))
                Look(path);
            else
                seen.Remove(path);
            if (!SourceFile.AreSame(old, this[path]))
                changed.Add(path);
        }

        return changed;
    }

    /// <summary>Makes all the changes or none. Each file is replaced whole.</summary>
    public void Write(IReadOnlyList<FileChange> changes)
    {
        foreach (var change in changes)
        {
            if (!Holds(change.Path))
                throw new EditException($"This would change {change.Path}, which is outside the project's folder.");
            if (new FileInfo(FullPathOf(change.Path)) is { Exists: true, IsReadOnly: true })
                throw new EditException($"{change.Path} is read-only.");
            ThrowIfChanged(change);
        }

        Stack<FileChange> done = [];
        try
        {
            foreach (var change in changes)
            {
                Write(change);
                done.Push(change);
            }
        }
        catch (ApiException)
        {
            foreach (var change in done)
                Write(change.Reversed());
            throw;
        }
    }

    void Write(FileChange change)
    {
        var path = FullPathOf(change.Path);
        try
        {
            if (change.After is null)
            {
                ThrowIfChanged(change);
                File.Delete(path);
                seen.Remove(change.Path);
                return;
            }

            using var file = new WholeFile(path, new CarefulSystem(() => ThrowIfChanged(change)));
            file.Stream.Write(change.After.Bytes);
            file.Commit();
            seen[change.Path] = (change.After, null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ApiException(409, fault.Message);
        }
    }

    void ThrowIfChanged(FileChange change)
    {
        var path = FullPathOf(change.Path);
        try
        {
            if (SourceFile.AreSame(File.Exists(path) ? Read(path) : null, change.Before))
                return;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ApiException(409, $"Cannot read {change.Path}, so it was left as it is: {fault.Message}");
        }

        if (seen.TryGetValue(change.Path, out var old))
            seen[change.Path] = (old.File, null);
        var cause = change.Before is null ? "exists already" : "has just been changed by another program";
        throw new ApiException(409, $"{change.Path} {cause}, so it was left as it is.");
    }

    static SourceFile Read(string path)
    {
        // An IDE must be able to save while the file is being read.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return new(bytes.ToArray());
    }

    void Look(string path)
    {
        try
        {
            var info = new FileInfo(FullPathOf(path));
            info = info.LinkTarget is null ? info : new(FileSystem.Local.Resolve(info.FullName));
            if (!info.Exists || info.Length > MaxFileBytes)
            {
                seen.Remove(path);
                return;
            }

            var time = info.LastWriteTimeUtc;
            if (seen.TryGetValue(path, out var old) && old.Settled == time && old.File.Bytes.Length == info.Length)
                return;

            var isSettled = (DateTime.UtcNow - time).Duration() > ClockGrain;
            seen[path] = (info.Length == 0 ? new([]) : Read(info.FullName), isSettled ? time : null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // An IDE is in the middle of saving it. The next look will do.
        }
    }

    /// <summary>
    /// Checks the target at the last moment, and leaves no draft behind: one named *.cs would be compiled.
    /// </summary>
    sealed class CarefulSystem(Action check) : FileSystem
    {
        public override void Replace(string target, string source)
        {
            try
            {
                check();
                base.Replace(target, source);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                throw new ApiException(
                    409,
                    $"Cannot replace {Path.GetFileName(target)}, which another program may have open: {fault.Message}"
                );
            }
            finally
            {
                File.Delete(source);
            }
        }
    }
}

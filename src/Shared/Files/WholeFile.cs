using System.Text;

namespace Devs.Files;

/// <summary>
/// A file that is written beside its target and replaces it on <see cref="Commit"/>, so that nobody sees half of it.
/// </summary>
internal sealed class WholeFile : IDisposable
{
    readonly FileSystem system;
    readonly string path;
    readonly string target;

    // Null for a device, and once the draft is whole.
    string? draft;

    public WholeFile(string path, FileSystem? system = null)
    {
        this.path = path;
        this.system = system ?? FileSystem.Local;
        target = this.system.FullPathOf(path);
        if (!this.system.IsDevice(path))
        {
            FileSystem.ThrowIfFolder(path);
            target = this.system.Resolve(path);
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        }

        try
        {
            Stream = draft is null ? this.system.OpenDevice(target) : Create(draft);
            Writer = new StreamWriter(Stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write {path}: {CauseOf(fault)}", fault);
        }
    }

    public TextWriter Writer { get; }

    /// <summary>For a file that is not text.</summary>
    public Stream Stream { get; }

    /// <summary>A file that starts with a byte order mark, without which Excel does not read CSV as UTF-8.</summary>
    public static WholeFile ForCsv(string path, FileSystem? system = null)
    {
        var file = new WholeFile(path, system);

        // A device leads to a terminal or to another program.
        if (file.draft is not null)
            file.Writer.Write('\uFEFF');
        return file;
    }

    public static void Write(string path, string text)
    {
        using var file = new WholeFile(path);
        file.Writer.Write(text);
        file.Commit();
    }

    /// <summary>Writes several files, so that one which fails costs none of the others.</summary>
    /// <exception cref="IOException">Some failed. The message has a line for each.</exception>
    public static void WriteEach(params IEnumerable<Action> writes)
    {
        List<IOException> faults = [];
        foreach (var write in writes)
        {
            try
            {
                write();
            }
            catch (IOException fault)
            {
                faults.Add(fault);
            }
        }

        if (faults.Count != 0)
            throw new IOException(string.Join('\n', faults.Select(fault => fault.Message)), faults[0]);
    }

    /// <exception cref="IOException">The target cannot be replaced. The message names the kept draft.</exception>
    public void Commit()
    {
        Writer.Dispose();
        if (draft is null)
            return;
        try
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            system.Replace(target, draft);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var problem = $"Cannot replace {path}, which another program may have open: {CauseOf(fault)}";
            throw new IOException($"{problem} The new content is in {Keep(draft)}", fault);
        }
        finally
        {
            draft = null;
        }
    }

    public void Dispose()
    {
        try
        {
            Writer.Dispose();
        }
        finally
        {
            if (draft is not null)
                File.Delete(draft);
        }
    }

    static FileStream Create(string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        return new(file, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
    }

    // The draft's random name would mean nothing to the user.
    string CauseOf(Exception fault) => fault.Message.Replace(draft ?? target, target, StringComparison.Ordinal);

    /// <summary>Gives a whole draft a free name such as "waits (2).csv", if it can.</summary>
    /// <returns>Where the draft now is.</returns>
    string Keep(string whole)
    {
        var stem = Path.ChangeExtension(target, null);
        var kept = Enumerable
            .Range(2, int.MaxValue - 2)
            .Select(number => FormattableString.Invariant($"{stem} ({number}){Path.GetExtension(target)}"))
            .First(name => !Path.Exists(name));
        try
        {
            File.Move(whole, kept);
            return kept;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return whole;
        }
    }
}

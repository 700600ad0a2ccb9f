using Devs.Files;

namespace Devs.CdPlusPlus.Text;

/// <summary>The text of a file, however it was saved.</summary>
internal sealed class TextFile(string path, string text)
{
    public string Path => path;

    public Place Start => new(path, 1, 1);

    /// <summary>Reads a file that the user names.</summary>
    public static TextFile Open(string path) => Open(Find("", path) ?? path, new Place(path, 1, 1));

    /// <summary>Reads a file that a model names.</summary>
    public static TextFile Open(string folder, Word name, Func<string, bool> mayRead) =>
        Open(
            Find(folder, name, mayRead) ?? throw new CdppException(name.At, Id.Unreadable, Absence(folder, name)),
            name.At
        );

    public static string Absence(string folder, Word name) =>
        $"there is no file {name} in {(folder == "" ? "the model's folder" : folder)}";

    /// <summary>Finds a file that a model names, and refuses one that is off limits.</summary>
    public static string? Find(string folder, Word name, Func<string, bool> mayRead)
    {
        // The name is judged before it is looked up, and again as it is spelt on disk.
        Check(System.IO.Path.Combine(folder, name.Text.Replace('\\', '/')));
        var found = Find(folder, name.Text);
        if (found is not null)
            Check(found);
        return found;

        void Check(string candidate)
        {
            try
            {
                if (!mayRead(candidate))
                    throw new CdppException(name.At, Id.Unreadable, $"{name} is outside the folder that may be read");
            }
            catch (IOException fault)
            {
                throw new CdppException(name.At, Id.Unreadable, $"cannot read {name}: {fault.Message}");
            }
        }
    }

    /// <summary>Follows a path as Windows would: with either slash, and in any letter case. Null if it leads to no file.</summary>
    public static string? Find(string folder, string name)
    {
        if (name.Contains('\0', StringComparison.Ordinal))
            return null;
        if (File.Exists(System.IO.Path.Combine(folder, name)))
            return System.IO.Path.Combine(folder, name);

        name = name.Replace('\\', '/');
        var root = System.IO.Path.GetPathRoot(name) ?? "";
        var found = System.IO.Path.Combine(folder, root);
        foreach (var step in name[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries))
            found = System.IO.Path.Combine(
                found,
                System.IO.Path.Exists(System.IO.Path.Combine(found, step)) ? step : Respell(found, step)
            );
        return File.Exists(found) ? found : null;
    }

    /// <summary>Each line without its comment, and whether a line break follows it.</summary>
    public IEnumerable<(Word Line, bool IsEnded)> Lines()
    {
        for (int start = 0, number = 1; start < text.Length; number++)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n');
            var end = length < 0 ? text.Length : start + length;
            var comment = text.IndexOf('%', start, end - start);
            yield return (new(text[start..(comment < 0 ? end : comment)], new(path, number, 1)), length >= 0);
            start = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }
    }

    static string Respell(string folder, string name)
    {
        var options = new EnumerationOptions { AttributesToSkip = 0 };
        var entries = Directory.Exists(folder = folder == "" ? "." : folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", options)
            : [];
        return entries
            .Select(System.IO.Path.GetFileName)
            .Where(entry => name.Equals(entry, StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal)
            ?? name;
    }

    public static TextFile Open(string path, Place namedAt)
    {
        if (!File.Exists(path))
            throw new CdppException(
                namedAt,
                Id.Unreadable,
                Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file"
            );
        try
        {
            var content = TextInput.Read(path, Limits.FileBytes);
            if (content is null)
            {
                var problem = Invariant($"{path} is larger than {Limits.FileBytes >> 20} MB");
                throw new CdppException(namedAt, Id.OverLimit, problem);
            }

            // Zeros mean nothing here. Old editors pad a file with them, and unmarked UTF-16 has one for each letter.
            return new(path, content.Replace("\0", "").TrimEnd('\x1A'));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new CdppException(namedAt, Id.Unreadable, $"cannot read {path}: {fault.Message}");
        }
    }
}

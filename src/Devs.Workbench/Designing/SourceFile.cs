using System.Text;
using System.Text.Unicode;
using Devs.Editing;

namespace Devs.Workbench.Designing;

/// <summary>
/// A file's bytes, and its text with "\n" for every line end. New text keeps the file's encoding and line ends.
/// </summary>
internal sealed class SourceFile
{
    readonly Encoding encoding;
    readonly int markLength;
    readonly string raw;

    public SourceFile(byte[] bytes)
    {
        Bytes = bytes;
        Encoding[] marked = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        encoding = Array.Find(marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble))
            ?? new UTF8Encoding(false);
        markLength = encoding.Preamble.Length;

        // Latin-1 gives every byte back as it was, whichever old code page the file is really in.
        if (encoding is UTF8Encoding && !Utf8.IsValid(bytes))
            encoding = Encoding.Latin1;
        raw = encoding.GetString(bytes.AsSpan(markLength));
        Text = raw.Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    public byte[] Bytes { get; }

    public string Text { get; }

    /// <summary>The line end that most lines have.</summary>
    public string LineEnd => (raw.Length - Text.Length) * 2 > Text.AsSpan().Count('\n') ? "\r\n" : "\n";

    public static SourceFile New(string text, string lineEnd) =>
        new(Encoding.UTF8.GetBytes(text.Replace("\n", lineEnd, StringComparison.Ordinal)));

    public static bool AreSame(SourceFile? one, SourceFile? other) =>
        one is null || other is null ? one == other : one.Bytes.AsSpan().SequenceEqual(other.Bytes);

    public SourceFile With(string text, string path)
    {
        if (encoding == Encoding.Latin1 && text.Any(letter => letter > byte.MaxValue))
            throw new EditException(
                $"{path} is in an old code page, which cannot hold this text. Save the file as UTF-8 first."
            );

        // In a file with both kinds of line end, a line that stays keeps its own.
        var oldLines = raw.Split('\n')[..^1].GroupBy(line => line.EndsWith('\r') ? line[..^1] : line);
        var ends = oldLines.ToDictionary(
            alike => alike.Key,
            alike => new Queue<string>(alike.Select(line => line.EndsWith('\r') ? "\r\n" : "\n"))
        );
        var usual = LineEnd;
        var lines = text.Split('\n');
        var result = new StringBuilder();
        foreach (var line in lines[..^1])
            result
                .Append(line)
                .Append(ends.TryGetValue(line, out var queue) && queue.TryDequeue(out var end) ? end : usual);
        return new([.. Bytes.AsSpan(0, markLength), .. encoding.GetBytes(result.Append(lines[^1]).ToString())]);
    }
}

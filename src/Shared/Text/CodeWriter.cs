using System.Text;

namespace Devs;

/// <summary>Writes indented C#, with one blank line between members.</summary>
internal sealed class CodeWriter
{
    const int IndentSize = 4;

    // C# ends a comment at any of these.
    static readonly char[] LineBreaks = ['\r', '\n', '\u0085', '\u2028', '\u2029'];

    readonly StringBuilder text = new();
    int depth;
    bool atBlockStart = true;

    /// <summary>Writes code, which may span several lines.</summary>
    public void Line(string code)
    {
        for (var start = 0; start < code.Length; )
        {
            var end = code.IndexOf('\n', start);
            if (end < 0)
                end = code.Length;
            text.Append(' ', IndentSize * depth).Append(code, start, end - start).Append('\n');
            start = end + 1;
        }

        atBlockStart = false;
    }

    /// <summary>Writes lines, leaving out the null ones.</summary>
    public void Lines(params IEnumerable<string?> lines)
    {
        foreach (var line in lines)
        {
            if (line is not null)
                Line(line);
        }
    }

    /// <summary>Writes a comment of one line. No character of the text can end it early.</summary>
    public void Comment(string comment) => Line(("// " + string.Join(" ", comment.Split(LineBreaks))).TrimEnd());

    public void Gap()
    {
        if (!atBlockStart)
            text.Append('\n');
        atBlockStart = true;
    }

    /// <summary>Starts a member, with its comments and attributes.</summary>
    public void Member(params string?[] lines)
    {
        Gap();
        Lines(lines);
    }

    /// <summary>Opens braces, which close when the result is disposed.</summary>
    public Closer Block(string? header = null, string closing = "}", string opening = "{")
    {
        if (header is not null)
            Line(header);
        Line(opening);
        depth++;
        atBlockStart = true;
        return new(this, closing);
    }

    public void Body(params IEnumerable<string?> statements)
    {
        using (Block())
            Lines(statements);
    }

    public Closer Indent()
    {
        depth++;
        return new(this, null);
    }

    /// <summary>Closes every open block, and returns the code.</summary>
    public string Finish()
    {
        while (depth > 0)
            new Closer(this, "}").Dispose();
        return text.ToString();
    }

    public override string ToString() => text.ToString();

    public readonly struct Closer(CodeWriter writer, string? line) : IDisposable
    {
        public void Dispose()
        {
            writer.depth--;
            if (line is not null)
                writer.Line(line);
        }
    }
}

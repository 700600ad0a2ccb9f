using System.Text;

namespace Devs.Analyzers.Emitting;

/// <summary>Writes indented C#, with one blank line between members.</summary>
internal sealed class CodeWriter
{
    readonly StringBuilder text = new();
    int depth;
    bool atBlockStart = true;

    public void Line(string line)
    {
        text.Append(' ', 4 * depth).Append(line).Append('\n');
        atBlockStart = false;
    }

    /// <summary>Writes lines, leaving out the null ones.</summary>
    public void Lines(IEnumerable<string?> lines)
    {
        foreach (var line in lines.OfType<string>())
            Line(line);
    }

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
    public Closer Block(string? header = null)
    {
        if (header is not null)
            Line(header);
        Line("{");
        depth++;
        atBlockStart = true;
        return new(this, "}");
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

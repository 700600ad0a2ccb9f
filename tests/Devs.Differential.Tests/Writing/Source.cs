using System.Text;

namespace Devs.Differential.Tests.Writing;

/// <summary>The C# text of one case.</summary>
sealed class Source
{
    readonly StringBuilder text = new();
    int names;

    public string NewName(string stem) => $"{stem}{names++}";

    public void Line(string line) => text.Append(line).Append('\n');

    public void Class(IEnumerable<string> attributes, string header, IEnumerable<string> members)
    {
        Line("");
        foreach (var attribute in attributes)
            Line(attribute);
        Line(header);
        Line("{");
        foreach (var member in members)
            Line("    " + member.Replace("\n", "\n    ", StringComparison.Ordinal));
        Line("}");
    }

    public static string Block(string header, IEnumerable<string> lines) =>
        $"{header}\n{{\n{string.Concat(lines.Select(line => $"    {line}\n"))}}}";

    public override string ToString() => text.ToString();
}

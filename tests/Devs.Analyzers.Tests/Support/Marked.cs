using System.Globalization;
using System.Text.RegularExpressions;

namespace Devs.Analyzers.Tests.Support;

/// <summary>Checks code in which each place that a rule must report is marked <c>«like this»</c>.</summary>
static partial class Marked
{
    /// <summary>
    /// The rule reports the marked places and no others, and the code has no other error. Returns the messages.
    /// </summary>
    public static Task<string[]> Check(string rule, params string[] sources) => Check(rule, new Build(sources));

    /// <summary>The same, for code that uses Devs.Processes.</summary>
    public static Task<string[]> CheckProcesses(string rule, params string[] sources) =>
        Check(rule, new Build(sources) { References = Build.Processes });

    public static async Task<string[]> Check(string rule, Build build, params string[] tolerated)
    {
        var plain = build.Sources.Select(Plain).ToArray();
        var diagnostics = await (build with { Sources = plain }).Diagnostics();
        var others = diagnostics
            .Where(found =>
                found.Id != rule
                && !tolerated.Contains(found.Id)
                && (found.Severity == DiagnosticSeverity.Error || found.Id is "AD0001" or "CS8785")
            )
            .ToList();
        Assert.True(others.Count == 0, Build.Show(others));

        var reported = diagnostics
            .Where(found => found.Id == rule)
            .OrderBy(found => found.Location.GetLineSpan().Path)
            .ThenBy(found => found.Location.SourceSpan.Start)
            .ToList();
        var actual = plain
            .Select(
                (source, index) =>
                    Mark(source, reported.Where(found => found.Location.GetLineSpan().Path == $"File{index}.cs"))
            )
            .ToList();
        Assert.True(
            actual.SequenceEqual(build.Sources) && reported.Count == build.Sources.Sum(source => source.Count('«')),
            $"{Build.Show(reported)}\nin\n{string.Join('\n', actual)}"
        );
        return [.. reported.Select(found => found.GetMessage(CultureInfo.InvariantCulture))];
    }

    /// <summary>
    /// The marked place has the only DEVS warning or error, and the compiler finds nothing in generated code. Returns
    /// the message.
    /// </summary>
    public static async Task<string> CheckAlone(string rule, Build build, params string[] tolerated)
    {
        var message = Assert.Single(await Check(rule, build, tolerated));
        var all = await (build with { Sources = [.. build.Sources.Select(Plain)] }).Diagnostics();
        var noise = all.Where(found =>
                (
                    found.Id.StartsWith("DEVS", StringComparison.Ordinal)
                    && found.Id != rule
                    && found.Severity >= DiagnosticSeverity.Warning
                )
                || found.Location.GetLineSpan().Path?.EndsWith(".g.cs", StringComparison.Ordinal) == true
            )
            .ToList();
        Assert.True(noise.Count == 0, Build.Show(noise));
        return message;
    }

    public static string Plain(string source) => Marks().Replace(source, "");

    static string Mark(string source, IEnumerable<Diagnostic> diagnostics) =>
        diagnostics
            .SelectMany(found =>
                new[]
                {
                    (At: found.Location.SourceSpan.Start, Mark: "«"),
                    (At: found.Location.SourceSpan.End, Mark: "»"),
                }
            )
            .OrderByDescending(mark => mark.At)
            .Aggregate(source, (text, mark) => text.Insert(mark.At, mark.Mark));

    [GeneratedRegex("[«»]")]
    private static partial Regex Marks();
}

using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Xunit.Abstractions;

namespace Devs.Editing.Tests;

/// <summary>Any series of edits leaves code that compiles. DEVS_EDITING_SEEDS raises the number of series.</summary>
public sealed partial class SeededTests(ITestOutputHelper output)
{
    const int Length = 30;

    public static TheoryData<int> Seeds { get; } =
    [
        .. Enumerable.Range(
            0,
            int.TryParse(Environment.GetEnvironmentVariable("DEVS_EDITING_SEEDS"), out var count) ? count : 3
        ),
    ];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task AnySeriesOfEditsCompiles(int seed)
    {
        var bench = Bench.OfLine();
        var edits = new RandomEdits(seed);
        for (var step = 0; step < Length; step++)
        {
            var edit = edits.Next(bench.Snapshot);
            var before = bench.Snapshot;
            try
            {
                output.WriteLine($"{edit}");
                var outcome = bench.Do(edit);
                CheckPicture(bench, edit, outcome.Created);
            }
            catch (EditException refusal)
            {
                // A refusal must be about the model. An error of C# would mean that the edit wrote bad code.
                Assert.True(SoundRefusal().IsMatch(refusal.Message), $"{edit}\n{refusal.Message}\n{TextOf(before)}");
            }
        }

        var errors = (await Findings.OfAsync(bench.Snapshot, "", default)).Where(finding =>
            finding.Severity == "error"
        );
        Assert.True(!errors.Any(), $"{string.Join('\n', errors)}\n{TextOf(bench.Snapshot)}");
        Assert.Empty(
            bench
                .Snapshot.Compilation.Emit(Stream.Null)
                .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
        );
        Assert.Contains("// Two in a row.", bench["Line.cs"]);
        Assert.Contains("// Takes a job.", bench["Processor.cs"]);
    }

    [GeneratedRegex("already|contain itself|needs an arc with no condition|DEVS011")]
    private static partial Regex SoundRefusal();

    static string TextOf(Snapshot snapshot) => string.Join('\n', snapshot.Files.Values);

    // What was drawn is what is read back from the code.
    static void CheckPicture(Bench bench, Edit edit, string created)
    {
        if (edit is not ModelEdit { Model: var model } || created?.Contains(':') != true)
            return;

        var element = bench.Graph(model).Elements.SingleOrDefault(candidate => candidate.Id == created);
        var context = $"{edit}\n{element}\n{TextOf(bench.Snapshot)}";
        Assert.True(element is { ReadOnly: null }, context);
        if (edit is not ArcEdit drawn || element is not ArcElement read)
            return;

        Assert.True(
            (drawn.Value, drawn.Window, drawn.Guard, drawn.Duration)
                == (read.Value, read.Window, read.Guard, read.Duration),
            context
        );
        Assert.True(drawn.Action is null || drawn.Action == read.Action, context);
        Assert.True(drawn.Outputs.Count == 0 || drawn.Outputs.SequenceEqual(read.Outputs), context);
    }
}

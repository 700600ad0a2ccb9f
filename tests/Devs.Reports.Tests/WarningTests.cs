using Devs.Inspection;

namespace Devs.Reports.Tests;

/// <summary>Someone who has only the trace or the report still learns what the run warned of.</summary>
public sealed class WarningTests
{
    [Fact]
    public void AReportOfAnyPartAndTheTablesGiveTheWarningsOfTheWholeRun()
    {
        using var scratch = new Scratch();
        var trace = scratch.Write("run.jsonl", TraceThatWarns(["the clock is too coarse"]));
        string[] expected = ["Line: the clock is too coarse."];

        Assert.Equal(expected, HtmlReport.Write(trace, scratch["run.html"], new() { Model = "second", Until = 2 }));
        Assert.Contains("Warning: Line: the clock is too coarse.", File.ReadAllText(scratch["run.html"]));
        Assert.Equal(expected, CsvTables.Write(trace, scratch["tables"]).Warnings);
    }

    [Fact]
    public void AWarningStaysTextOnOneLine()
    {
        const string Message = "</script><b>bold\n\"é\"";
        using var scratch = new Scratch();
        var trace = scratch.Write("run.jsonl", TraceThatWarns([Message]));

        var warnings = HtmlReport.Write(trace, scratch["run.html"]);

        using var reader = TraceReader.Open(trace);
        Assert.Equal([new("Line", Message)], ((EndRecord)reader.ReadAll().Last()).Warnings);
        Assert.Equal(["Line: </script><b>bold\\n\"é\"."], warnings);
        Assert.DoesNotContain("<b>bold", File.ReadAllText(scratch["run.html"]));
    }

    [Fact]
    public void ManyWarningsOfOneKindDoNotHideAnother()
    {
        using var scratch = new Scratch();
        var alike = Enumerable.Range(100, 50).Select(count => $"{count} items are lost");
        var trace = scratch.Write("run.jsonl", TraceThatWarns([.. alike, "the clock is too coarse"]));

        var warnings = HtmlReport.Write(trace, scratch["run.html"]);

        Assert.Equal(
            ["Line: 118 items are lost.", "Line: the clock is too coarse.", "There are 31 more warnings."],
            warnings.Skip(18)
        );
    }

    static string TraceThatWarns(string[] messages) => Traces.Of(new Line(3), (sim, model) =>
        {
            sim.Inject(model.In, 12, at: 1);
            sim.RunUntil(10);
            foreach (var message in messages)
                model.Warn(subject: message, message);
        });
}

using Devs.Reports.Comparing;
using Devs.Reports.Summarising;
using Devs.Reports.Tables;

namespace Devs.Reports.Tests;

public sealed class ProcessTests
{
    // The report may begin late, or the trace may.
    [Theory]
    [InlineData(6, 0)]
    [InlineData(0, 6)]
    public void ALateReportKnowsWhereTheProcessesStand(double reportFrom, double traceFrom)
    {
        using var trace = Traces.Read(Traces.Ward(filter: new() { From = traceFrom }));

        var run = new RunSummary(trace, new() { From = reportFrom }, PageLimits.Default);

        Assert.Equal(
            ["Visit#2 Seizes", "Visit#2 Starts", "Visit#2 Waits", "Visit#3 Starts", "Visit#3 Waits"],
            run.Processes.Values.Single().Standing.Select(record => $"{record.Step.Process} {record.Step.Kind}").Order()
        );
    }

    [Theory]
    [InlineData(1.5, 0)]
    [InlineData(2.5, 1)]
    [InlineData(4, 2)]
    [InlineData(7, 1)]
    [InlineData(11, 0)]
    public void TheQueueIsSummarisedBeyondTheListedEvents(double time, double waiting)
    {
        using var trace = Traces.Read(Traces.Ward());

        var run = new RunSummary(trace, new(), new() { Events = 2 });

        Assert.Equal(waiting, At("high resource Beds waiting"));
        Assert.Equal(1, At("low resource Beds held"));

        double At(string key)
        {
            var series = run.Timelines.Series[(run.Models[0], key)];
            return series.UpTo(run.End)[(int)(time / series.Width)];
        }
    }

    [Fact]
    public void StepsHaveATable()
    {
        using var trace = Traces.Read(Traces.Ward());
        List<string> rows = [];

        TraceTables.Write(trace, path: null, (table, _) => cells => rows.Add($"{table} {string.Join(',', cells)}"));

        // The first event is the round at time 0, in which a model's first processes run.
        Assert.Contains("PROCESS_STEP e3,2,Visit#2,starts,starts,Bob,,,", rows);
        Assert.Contains("PROCESS_STEP e5,5,Visit#2,seizes,seizes 1 of Beds,,Beds,Ward.cs,17", rows);
    }

    [Fact]
    public void ADiagramDoesNotCallTheModelPassive() =>
        Assert.Contains("runs processes", ModelDiagram.Render(new Ward(bedName: null)));

    [Theory]
    [InlineData("\"line\":17", "\"line\":40", true)]
    [InlineData("waits until 9", "waits until 8", false)]
    public void ADiffHeedsStepsButNotTheirLines(string text, string replacement, bool areSame)
    {
        var trace = Traces.Ward();
        Assert.Contains(text, trace);
        using var first = Traces.Read(trace);
        using var second = Traces.Read(trace.Replace(text, replacement, StringComparison.Ordinal));

        Assert.Equal(areSame, new TraceDiff(first, second, context: 0).AreSame);
    }
}

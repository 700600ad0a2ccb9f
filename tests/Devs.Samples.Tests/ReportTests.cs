namespace Devs.Samples.Tests;

public class ReportTests
{
    [Fact]
    public void Every_kind_of_check_can_fail()
    {
        var report = new Report(TextWriter.Null);
        Timed<string>[] recorded = [new(1, "A"), new(1, "B")];

        report.That("claim", false);
        report.Equal("value", 1, 2);
        report.Near("too high", 1.06, theory: 1, within: 0.05);
        report.Near("too low", 0.94, theory: 1, within: 0.05);
        report.Near("not a number", double.NaN, theory: 1, within: 0.05);
        report.Agrees("too far", 1.21, new(Mean: 1, StandardError: 0.01, Runs: 24));
        report.Messages("order", recorded, (1, "B"), (1, "A"));
        report.Messages("time", recorded, (1, "A"), (2, "B"));
        report.Messages("count", recorded, (1, "A"));

        Assert.Equal((0, 9), (report.Passed, report.Failed));
    }
}

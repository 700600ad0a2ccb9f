namespace Devs.Samples.Tests;

public sealed class ReportPageTests : IDisposable
{
    readonly string path = Path.GetTempFileName();

    [Fact]
    public void The_page_of_the_airport_has_the_waits_of_its_150_planes()
    {
        using var page = new ReportPage(path);
        var report = new Report(TextWriter.Null, page);

        Catalog.Samples.Single(sample => sample.Name == "airport").Run(EngineKind.Flat, report);
        page.Write();

        var text = File.ReadAllText(path);
        Assert.Equal(0, report.Failed);
        Assert.Contains("\"member\":\"Wait\"", text);
        Assert.Contains("{\"name\":\"Count\",\"value\":150,", text);
    }

    public void Dispose() => File.Delete(path);
}

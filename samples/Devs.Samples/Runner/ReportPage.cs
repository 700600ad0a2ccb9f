using Devs.Reports;
using Devs.Tracing;

namespace Devs.Samples;

/// <summary>Traces one run into a temporary file, and turns that into a web page.</summary>
public sealed class ReportPage(string path) : IDisposable
{
    readonly string tracePath = Path.GetTempFileName();
    Tracer? tracer;

    public bool HasRun => tracer is not null;

    /// <summary>Traces a run, unless it has one already.</summary>
    public void Watch(Simulator simulator, TraceFilter filter) => tracer ??= simulator.TraceToFile(tracePath, filter);

    public void Write()
    {
        tracer?.Dispose();
        HtmlReport.Write(tracePath, path);
    }

    public void Dispose()
    {
        tracer?.Dispose();
        File.Delete(tracePath);
    }
}

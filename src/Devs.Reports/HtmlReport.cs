using Devs.Files;
using Devs.Reports.Files;
using Devs.Reports.Page;
using Devs.Reports.Summarising;

namespace Devs.Reports;

/// <summary>Turns a trace into one self-contained web page that works offline.</summary>
public static class HtmlReport
{
    /// <summary>Writes the report of a trace file. An older page is replaced only once the new one is whole.</summary>
    /// <returns>The run's warnings, or that the trace is cut short. The page shows them too.</returns>
    /// <exception cref="InvalidDataException">The trace is damaged. The message names the line.</exception>
    /// <exception cref="IOException">A file cannot be read or written.</exception>
    /// <exception cref="ArgumentException">
    /// An option does not fit the trace, or both paths are the same file.
    /// </exception>
    public static IReadOnlyList<string> Write(string tracePath, string htmlPath, ReportOptions? options = null)
    {
        TraceGuard.CheckApart(tracePath, htmlPath);
        using var trace = TraceReader.Open(tracePath);
        var run = new RunSummary(trace, options ?? new(), PageLimits.Default);
        WholeFile.Write(htmlPath, PageTemplate.Fill(run));
        return run.Warnings;
    }
}

using Devs.Files;
using Devs.Hosting.Events;
using Devs.Reports;

namespace Devs.Hosting.Running;

/// <summary>
/// What a run writes. The trace grows as it goes; the others replace an older file only once they are whole.
/// </summary>
internal sealed class RunFiles : IDisposable
{
    // A long run must not fill the disk with a trace that no one asked for. The results cover it all the same.
    const long MaxScratchTransitions = 1_000_000;

    readonly RunSettings settings;
    readonly WholeFile? outFile;
    readonly OutputLog? outputs;
    readonly List<Tracer> tracers = [];
    readonly string? scratchTrace;

    /// <param name="simulator">The run.</param>
    /// <param name="settings">Names the files.</param>
    /// <param name="print">Takes the outputs, if they have no file.</param>
    public RunFiles(Simulator simulator, RunSettings settings, Action<string>? print)
    {
        this.settings = settings;
        try
        {
            // A report that cannot be written should be known before a long run, not after it.
            if (settings.ReportPath is { } report)
                new WholeFile(report).Dispose();
            outFile = settings.OutPath is { } path ? WholeFile.ForCsv(path) : null;
            if (settings.TracePath is { } trace)
                tracers.Add(simulator.TraceToFile(trace, settings.Filter));
            if (
                settings.ReportPath is not null
                && (settings.TracePath is null || FileSystem.Local.IsDevice(settings.TracePath))
            )
                tracers.Add(simulator.TraceToFile(scratchTrace = Path.GetTempFileName(), Bounded(settings.Filter)));
            if ((outFile is null ? print : outFile.Writer.Write) is { } write)
                outputs = new(simulator, write);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Flush() => tracers.ForEach(tracer => tracer.Flush());

    /// <param name="log">Is told what has been written.</param>
    /// <param name="shownWarnings">The warnings that the log has had, and that the report will give again.</param>
    public void Commit(TextWriter log, List<string> shownWarnings) =>
        WholeFile.WriteEach(() => CommitOutputs(log), () => CloseTraces(log), () => WriteReport(log, shownWarnings));

    public void Dispose()
    {
        using (outFile)
        using (outputs)
        {
            try
            {
                tracers.ForEach(tracer => tracer.Dispose());
            }
            finally
            {
                if (scratchTrace is not null)
                    File.Delete(scratchTrace);
            }
        }
    }

    static TraceFilter Bounded(TraceFilter filter) =>
        new()
        {
            Models = filter.Models,
            From = filter.From,
            Until = filter.Until,
            MaxTransitions = MaxScratchTransitions,
        };

    void CommitOutputs(TextWriter log)
    {
        if (outputs is not { IsWhole: true } || outFile is null)
            return;
        outFile.Commit();
        log.WriteLine($"Wrote {settings.OutPath}");
    }

    void CloseTraces(TextWriter log)
    {
        tracers.ForEach(tracer => tracer.Dispose());
        if (settings.TracePath is not null)
            log.WriteLine($"Wrote {settings.TracePath}");
    }

    void WriteReport(TextWriter log, List<string> shownWarnings)
    {
        if (settings.ReportPath is null)
            return;
        var warnings = HtmlReport.Write(
            scratchTrace ?? settings.TracePath!,
            settings.ReportPath,
            settings.ReportOptions
        );
        foreach (var warning in warnings.Except(shownWarnings))
            log.WriteLine($"warning: {warning}");
        log.WriteLine($"Wrote {settings.ReportPath}");
    }
}

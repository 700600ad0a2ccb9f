using System.Diagnostics;
using Devs.CommandLine;
using Devs.Files;
using Devs.Hosting.Events;
using Devs.Hosting.Terminals;
using Devs.Library;

namespace Devs.Hosting.Running;

/// <summary>One run of a model from the command line, with its files.</summary>
internal sealed class ModelRun : IDisposable
{
    readonly RunSettings settings;
    readonly Terminal terminal;
    readonly IgnoredTally ignored;
    readonly LostItems lost;
    readonly Stopwatch spent = new();
    RunFiles? files;
    double? pendingWarmUp;

    /// <summary>
    /// Builds the model and schedules its events. It writes nothing, so a mistake costs no older result.
    /// </summary>
    public ModelRun(Func<DevsModel> createModel, RunSettings settings, Terminal terminal)
    {
        this.settings = settings;
        this.terminal = terminal;
        pendingWarmUp = settings.WarmUp;
        Root = Create(createModel);
        Simulator = Build(Root, settings);
        if (settings.Filter.ProblemWith(Root) is { } problem)
            throw new UsageException(problem);
        Inputs = new(Simulator);
        if (settings.EventsPath is { } path)
            EventFile.Inject(path, Inputs);
        ignored = new(Simulator);
        lost = new(Simulator);
        Progress = new(terminal);
    }

    public DevsModel Root { get; }

    public Simulator Simulator { get; }

    public RootInputs Inputs { get; }

    public ProgressLine Progress { get; }

    public Ending Ending { get; private set; }

    public SimulationException? Fault { get; private set; }

    public void OpenFiles(bool printsOutputs)
    {
        CheckOutputsSpareInputs();
        files = new(Simulator, settings, printsOutputs ? Print : null);
    }

    public void Advance(double until, long? steps, Func<bool>? pausesAfterRound = null)
    {
        if (pendingWarmUp is { } warmUp && warmUp <= until)
        {
            steps -= Drive(warmUp, steps, pausesAfterRound);
            if (Ending is not (Ending.ReachedTime or Ending.NothingScheduled))
                return;
            Simulator.ResetStatistics();
            pendingWarmUp = null;
        }

        Drive(until, steps, pausesAfterRound);
    }

    /// <summary>Sums up the run, closes its files, and gives the exit code.</summary>
    public int Finish()
    {
        Summary.Write(terminal.Error, this, spent.Elapsed);
        ResultLines.Write(terminal.Error, RunResults.Of(Simulator), new(Simulator.Calendar));
        ignored.Write(terminal.Error);
        lost.Write(terminal.Error);
        var warnings = WarningLines.Of(Simulator.Warnings);
        foreach (var warning in warnings)
            terminal.Error.WriteLine($"warning: {warning}");
        if (Fault is not null)
            terminal.Error.WriteLine($"error: {FaultText.Describe(Fault)}");
        files?.Commit(terminal.Error, warnings);
        return Fault is null ? ExitCode.Success : ExitCode.Fault;
    }

    public void Dispose() => files?.Dispose();

    static DevsModel Create(Func<DevsModel> createModel)
    {
        try
        {
            return createModel() ?? throw new InvalidDataException("the function gave null.");
        }
        catch (Exception fault) when (fault is not ModelException)
        {
            throw new InvalidDataException(
                $"The model could not be created: {fault.Message}{FaultText.PlaceOf(fault)}",
                fault
            );
        }
    }

    static Simulator Build(DevsModel root, RunSettings settings)
    {
        try
        {
            return new(root, settings.Options);
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or ArgumentException)
        {
            if (settings.NamesEngine)
                throw new UsageException(refusal.Message);
            throw new InvalidDataException(refusal.Message, refusal);
        }
    }

    /// <returns>The rounds that counted as steps.</returns>
    long Drive(double until, long? steps, Func<bool>? pausesAfterRound)
    {
        var driver = new Driver(Simulator, terminal, until, steps, pausesAfterRound);
        spent.Start();
        try
        {
            Ending = driver.Run(progress =>
            {
                files?.Flush();
                Progress.Show(progress);
            });
            files?.Flush();
        }
        catch (SimulationException fault)
        {
            Ending = Ending.Failed;
            Fault = fault;
        }
        finally
        {
            spent.Stop();
            Progress.Erase();
        }

        return driver.Rounds;
    }

    void CheckOutputsSpareInputs()
    {
        var inputs = Root.Inspect().AndDescendants().OfType<IReadsFiles>().SelectMany(model => model.Files);
        string?[] outputs = [settings.OutPath, settings.TracePath, settings.ReportPath];
        foreach (var output in outputs.OfType<string>())
        {
            if (inputs.Any(input => FileSystem.Local.AreSame(input, output)))
                throw new IOException($"The model reads {output}, so no output may overwrite it. Choose another name.");
        }
    }

    void Print(string text)
    {
        Progress.Erase();
        terminal.Output.Write(text);
    }
}

using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Devs.Code;

namespace Devs.Hosting.Running;

/// <summary>Says how a run went.</summary>
internal static class Summary
{
    public static void Write(TextWriter log, ModelRun run, TimeSpan spent)
    {
        var simulator = run.Simulator;
        log.WriteLine($"{run.Root.ModelPath} {Standing(run)}");
        var seed = simulator.Inspect().Options.Seed;
        var setup = Invariant($"{simulator.Engine} engine, {simulator.Semantics} DEVS, seed {seed}");
        log.WriteLine(Invariant($"Transitions: {simulator.Transitions:N0} in {spent.TotalSeconds:0.000} s ({setup})"));
    }

    /// <summary>Where the run stands and why, as the rest of a sentence.</summary>
    public static string Standing(ModelRun run)
    {
        var text = new ReadableText(run.Simulator.Calendar);
        var now = text.Moment(run.Simulator.Now);
        var next = Next(run.Simulator, text.Time);
        return run.Ending switch
        {
            Ending.Failed => $"failed at {now}.",
            Ending.Interrupted => $"was interrupted at {now}; {next}.",
            Ending.Paused => $"is paused at {now}; {next}.",
            Ending.ReachedSteps => $"took its steps, up to {now}; {next}.",
            _ => $"ran until {now}; {next}.",
        };
    }

    /// <summary>The debugger's times are exact, since events may lie close together.</summary>
    public static string Clock(Simulator simulator) =>
        $"Time {TraceText.Of(simulator.Now)}; {Next(simulator, TraceText.Of)}.";

    /// <summary>
    /// A fault's message, ending with the best place that is known: the line that threw or, where inlining or missing
    /// symbols hide that, the handler's.
    /// </summary>
    public static string Describe(SimulationException fault)
    {
        var thrown = PlaceOf(fault.InnerException);
        if (fault.SourcePosition is not { } declared)
            return fault.Message + thrown;

        var handlers = Place(declared.File, declared.Line);
        return fault.Message.Replace($"{handlers},", ",", StringComparison.Ordinal)
            + (thrown == "" ? handlers : thrown);
    }

    /// <summary>The line of the user's code that threw, or nothing if the stack does not show it.</summary>
    public static string PlaceOf(Exception? fault)
    {
        if (fault is null)
            return "";

        var frame = Array.Find(new StackTrace(fault, fNeedFileInfo: true).GetFrames(), IsUsers);
        return frame is null ? "" : Place(Path.GetFileName(frame.GetFileName()), frame.GetFileLineNumber());
    }

    static string Place(string? file, int line) => Invariant($" ({file}, line {line})");

    static string Next(Simulator simulator, Func<double, string> write) =>
        double.IsFinite(simulator.NextEventTime)
            ? $"the next event is at {write(simulator.NextEventTime)}"
            : "nothing is scheduled";

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2026",
        Justification = "Without its method, a frame still has a line."
    )]
    static bool IsUsers(StackFrame frame)
    {
        if (frame.GetFileName() is not { } file || file.EndsWith(".g.cs", StringComparison.Ordinal))
            return false;

        if (frame.GetMethod()?.Module.Assembly is not { } assembly)
            return true;
        return assembly != Assemblies.Core && !Assemblies.IsPackage(assembly);
    }
}

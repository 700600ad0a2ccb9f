using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Devs.Code;

namespace Devs.Hosting.Running;

/// <summary>Says what went wrong in a model, and at which line of the user's code.</summary>
internal static class FaultText
{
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

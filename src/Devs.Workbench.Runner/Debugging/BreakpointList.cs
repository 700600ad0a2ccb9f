using Devs.Hosting.Pausing;

namespace Devs.Workbench.Runner.Debugging;

internal sealed record Hit(int Index, string Text);

/// <summary>The breakpoints, in the words of the command line's debugger.</summary>
internal sealed class BreakpointList
{
    const int MaxCount = 1_000;

    List<(string At, Breakpoint Breakpoint)> all = [];

    public int Count => all.Count;

    public IEnumerable<(string At, string Description)> All =>
        all.Select(entry => (entry.At, entry.Breakpoint.Description));

    /// <summary>One that is set already is kept, also while the model that it names is not part of the run.</summary>
    public void Replace(IReadOnlyList<string?> texts, DevsModel root)
    {
        if (texts.Count > MaxCount)
            throw new FormatException(Invariant($"A run may have {MaxCount:N0} breakpoints"));
        if (texts.Any(string.IsNullOrWhiteSpace))
            throw new FormatException("A breakpoint needs a model, a port, a phase or a process");

        all =
        [
            .. texts.Select(text =>
                (text!, all.Find(old => old.At == text).Breakpoint ?? BreakpointParser.Parse(root, text!.Trim()))
            ),
        ];
    }

    public Hit? FirstHitBy(IReadOnlyList<TraceRecord> round)
    {
        for (var index = 0; index < all.Count; index++)
        {
            if (all[index].Breakpoint.ReasonToStopAt(round) is { } reason)
                return new(index, $"Stopped at {reason}.");
        }

        return null;
    }
}

namespace Devs.Hosting.Pausing;

/// <summary>What to stop at. It goes by paths, so that it outlasts a restart.</summary>
internal sealed record Breakpoint(string Description, Func<TraceRecord, bool> IsHitBy)
{
    /// <summary>
    /// Its description if it stops the run after this round, or else null. A condition that cannot be tested stops the
    /// run too, since passing it would mislead.
    /// </summary>
    public string? ReasonToStopAt(IReadOnlyList<TraceRecord> round)
    {
        try
        {
            return round.Any(IsHitBy) ? Description : null;
        }
        catch (FormatException mistake)
        {
            return $"{Description}, which cannot be tested: {mistake.Message}";
        }
    }
}

using Devs.Inspection;

namespace Devs.Processes;

/// <summary>
/// Who holds a claim: the method that seized it or, once that has returned, the nearest caller that has not.
/// </summary>
internal static class Claims
{
    /// <summary>Lets a granted seizure outlive the wait, and any group that it was in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Keep(Wait seizure)
    {
        seizure.Status = NodeStatus.Kept;
        if (seizure.Parent is Group)
            seizure.Parent = seizure.Caller;
    }

    /// <summary>The frame to interrupt for a claim that is lost. If there is none, the run warns of that.</summary>
    public static Frame? LoserOf(Scheduler scheduler, Wait seizure)
    {
        var holder = HolderOf(seizure);
        if (holder is null)
            scheduler.Model.Warn(
                "lost claim",
                $"a claim{seizure.Site} was pre-empted after the process that seized it had ended, so no one was "
                    + "interrupted; let the process that uses a claim seize it"
            );
        return holder;
    }

    /// <summary>The frame that holds it, or null if the process has ended.</summary>
    public static Frame? HolderOf(Wait seizure)
    {
        var frame = seizure.Caller;
        while (frame is { HasEnded: true })
            frame = frame.Caller;
        return frame;
    }
}

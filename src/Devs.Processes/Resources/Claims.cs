using System.Diagnostics.CodeAnalysis;
using Devs.Inspection;

namespace Devs.Processes;

/// <summary>
/// Who holds a claim: the method that seized it or took it over or, once that has returned, the nearest caller that
/// has not.
/// </summary>
internal static class Claims
{
    /// <summary>The compiler keeps a method's parameters in the public fields of its state machine.</summary>
    public const DynamicallyAccessedMemberTypes Parameters = DynamicallyAccessedMemberTypes.PublicFields;

    /// <summary>Lets a granted seizure outlive the wait, and any group that it was in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Keep(Wait seizure)
    {
        seizure.Status = NodeStatus.Kept;
        if (seizure.Parent is Group)
            seizure.Parent = seizure.Caller;
    }

    /// <summary>Makes another frame the holder of a claim that is held.</summary>
    public static void HandOver(Scheduler scheduler, Wait seizure, Frame taker)
    {
        var giver = seizure.Caller!;
        var journal = giver.Root == taker.Root ? null : scheduler.Journal;
        journal?.OnHandingOver(seizure);
        seizure.Parent = taker;
        taker.Claims++;
        giver.DropClaim(scheduler);
        journal?.OnTakenOver(seizure);
    }

    /// <summary>Null for a <c>SeizeAll</c> of nothing.</summary>
    public static Resource? FirstResourceOf(Wait seizure) =>
        seizure switch
        {
            Request request => request.Resource,
            JointSeizure { Requests: [var first, ..] } => first.Resource,
            _ => null,
        };

    /// <summary>The frame to interrupt for a claim that is lost. If there is none, the run warns of that.</summary>
    public static Frame? LoserOf(Scheduler scheduler, Wait seizure)
    {
        var holder = HolderOf(seizure);
        if (holder is null)
            scheduler.Model.Warn(
                "lost claim",
                $"a claim{seizure.Site} was pre-empted after the process that held it had ended, so no one was "
                    + "interrupted; let the process that is given a claim await its TakeOver()"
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

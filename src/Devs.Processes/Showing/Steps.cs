using Devs.Inspection;

namespace Devs.Processes;

/// <summary>Puts waits and claims into the words that traces and listings use.</summary>
internal static class Steps
{
    /// <summary>A wait in progress. A <c>SeizeAll</c> stands in several lines, and has a step for each.</summary>
    public static IEnumerable<ProcessStep> OfWaiting(Scheduler scheduler, Wait wait) =>
        wait switch
        {
            Usage { IsHeld: true } usage => [OfUsing(scheduler, usage)],
            Request request => [OfQueueing(request)],
            JointSeizure joint => joint.Requests.Select(OfQueueing),
            HoldWait hold => [Of(hold, ProcessStepKind.Waits, $"waits {Until(scheduler, hold)}")],
            _ => [Of(wait, ProcessStepKind.Waits, wait.Describe(scheduler))],
        };

    public static ProcessStep OfUsing(Scheduler scheduler, Usage usage) =>
        Of(usage, ProcessStepKind.Uses, $"uses {Amount(usage)} {Until(scheduler, usage)}");

    public static ProcessStep OfQueueing(Request request)
    {
        var priority = request.Priority == 0 ? "" : Invariant($" at priority {request.Priority}");
        var company = request is JointSeizure.Part ? " in SeizeAll" : "";
        return Of(request, ProcessStepKind.Waits, $"waits for {Amount(request)}{priority}{company}");
    }

    public static ProcessStep Of(Wait wait, ProcessStepKind kind, string text)
    {
        var request = wait as Request;

        // The line of a step that ends something would be taken for the line at which that happens.
        var begins = kind is ProcessStepKind.Waits or ProcessStepKind.Seizes or ProcessStepKind.Uses;
        var site = begins && wait.Site.Line != 0 ? wait.Site : default;
        return new(WaitTree.ProcessOf(wait), kind, text)
        {
            Wait = wait.Serial,
            Resource = request?.Resource.ToString(),
            Units = request?.Units ?? 0,
            File = site.FileName,
            Line = site.Line,
        };
    }

    public static string Amount(Request request) => Invariant($"{request.Units} of {request.Resource}");

    static string Until(Scheduler scheduler, Wait wait)
    {
        // Hold(0) sets no timer, and is ready at once.
        var tick = wait.Status == NodeStatus.Ready ? scheduler.Now : scheduler.Timers.TickOf(wait);
        return tick < Ticks.Beyond ? Invariant($"until {scheduler.Model.GetTimeScale().ToTime(tick)}") : "for ever";
    }
}

using System.Runtime.CompilerServices;
using Devs.Inspection;

namespace Devs.Library;

// What a station warns of. Each check is handed to the run when it first has something to look at.
public sealed partial class Station<T> : IHasCredits
{
    [Transient]
    RoundingCount rounding;

    [Transient]
    RoundingCount patienceRounding;

    [Transient]
    bool watchesCredits;

    [Transient]
    bool watchesRejections;

    [Transient]
    bool hasHadCredit;

    [Transient]
    bool hasRejectedWhileBlocked;

    [MethodImpl(MethodImplOptions.NoInlining)]
    void WatchRounding() => this.WarnIf(nameof(service), () => rounding.Describe(this, "service times"));

    ulong TicksOfPatience(double patience)
    {
        var ticks = this.TicksOf(patience);
        if (patienceRounding.Note(patience, ticks))
            WatchPatience();
        return ticks;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void WatchPatience() => this.WarnIf(nameof(Patience), () => patienceRounding.Describe(this, "patience times"));

    void WatchCredits()
    {
        if (!watchesCredits)
            this.WarnIf(nameof(Credits), DescribeMissingCredits);
        watchesCredits = true;
    }

    void NoteRejection()
    {
        hasRejectedWhileBlocked |= blocked.Count != 0;
        if (!watchesRejections)
            this.WarnIf(nameof(Rejected), DescribeLoss);
        watchesRejections = true;
    }

    string? DescribeMissingCredits() => hasHadCredit ? null : Blocking.DescribeMissingCredits(this, Credit);

    string? DescribeLoss()
    {
        if (Rejected.Inspect().Destinations.Any())
            return null;

        if (Freed.Inspect().Destinations.Any(Blocking.IsCredit))
            return "it is part of a blocked line, yet items have found it full and are lost through Rejected, which is "
                + "not coupled; let the Credits of the stations before it add up to its Capacity, and return each "
                + "credit only to the station that used it, or couple Rejected";
        if (hasRejectedWhileBlocked)
            return "items have found it full while it was blocked, and are lost through Rejected, which is not "
                + "coupled; block the model before it too, raise its Capacity, or couple Rejected";
        return null;
    }
}

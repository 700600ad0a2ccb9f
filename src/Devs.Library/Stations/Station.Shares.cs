namespace Devs.Library;

// How the time of the servers is split. The five shares add up to 1.
public sealed partial class Station<T>
{
    [State(Shown = false)]
    Level blockedItems = new();

    // A checkpoint of version 1 does not tell working from blocked. The next warm-up starts both afresh.
    [State(Shown = false)]
    bool isBlockedTimeLost;

    /// <summary>
    /// The time that the servers were working or blocked, over the time that they were on shift. Overtime can take it
    /// above 1.
    /// </summary>
    public double Utilization =>
        ServerTime is { } time ? time.Utilization(Now, MeanWorking + MeanBlocked) : Busy.Mean / Servers;

    /// <summary>The share of all the servers' time that they spent serving, overtime included.</summary>
    public double WorkingShare => MeanWorking / Servers;

    /// <summary>The share of all the servers' time that they were up and on shift, but kept a served item.</summary>
    public double BlockedShare => MeanBlocked / Servers;

    /// <summary>The share of all the servers' time that they were up and on shift, but had no item.</summary>
    public double StarvedShare =>
        ServerTime is { } time ? time.IdleShare(Now, MeanWorking + MeanBlocked) : Math.Max(0, 1 - Utilization);

    /// <summary>The share of all the servers' time that they were on shift, but broken down.</summary>
    public double DownShare => ServerTime?.DownShare(Now) ?? 0;

    /// <summary>The share of all the servers' time that they were off shift, and not working overtime.</summary>
    public double OffShiftShare => ServerTime?.OffShiftShare(Now) ?? 0;

    double MeanWorking => Math.Max(0, Busy.Mean - MeanBlockedItems);

    double MeanBlocked => ServerTime?.MeanBlocked(Now) ?? MeanBlockedItems;

    double MeanBlockedItems => isBlockedTimeLost ? double.NaN : blockedItems.Mean;

    ServerTime? ServerTime
    {
        get
        {
            CatchUpPool();
            return pool?.Time;
        }
    }
}

namespace Devs.Queueing;

/// <summary>
/// Sums up how long servers have been on shift and down. With the mean number that were busy, that splits their time.
/// Times are given, and not read from a clock, so that an idle owner can catch up on its schedule later.
/// </summary>
[State]
internal sealed partial class ServerTime
{
    double since;
    double changedAt;

    // The most servers that there are or have been. Each share is of the time of this many.
    int servers;

    Quantity scheduled;
    Quantity down;

    // The servers that are busy beyond the capacity, because they finish their work after their shift.
    Quantity overtime;

    // The busy servers that only keep an item whose work is done.
    Quantity blocked;

    /// <summary>Notes a change.</summary>
    /// <param name="time">When it happened, which is no earlier than the one before.</param>
    /// <param name="capacity">How many are on shift.</param>
    /// <param name="busy">How many are held, on shift or not.</param>
    /// <param name="downOnShift">How many of those on shift are down.</param>
    /// <param name="blockedOnShift">How many of the busy ones only keep an item whose work is done.</param>
    public void Set(double time, int capacity, int busy, int downOnShift, int blockedOnShift = 0)
    {
        var elapsed = Math.Max(0, time - changedAt);
        changedAt = Math.Max(changedAt, time);
        scheduled.Set(elapsed, capacity);
        down.Set(elapsed, downOnShift);
        overtime.Set(elapsed, Math.Max(0, busy - (capacity - downOnShift)));
        blocked.Set(elapsed, blockedOnShift);
        Include(capacity);
    }

    /// <summary>Notes that there are at least this many servers, though they may not have been on shift yet.</summary>
    public void Include(int count) => servers = Math.Max(servers, count);

    public void Reset(double now)
    {
        since = now;
        changedAt = now;
        scheduled.Area = 0;
        down.Area = 0;
        overtime.Area = 0;
        blocked.Area = 0;
    }

    /// <summary>Busy time over scheduled time, which is 0 while there has been neither.</summary>
    public double Utilization(double now, double meanBusy) => meanBusy == 0 ? 0 : meanBusy / MeanOf(scheduled, now);

    /// <summary>A mean number of servers, as a share of all.</summary>
    public double ShareOf(double mean) => servers == 0 ? 0 : mean / servers;

    public double IdleShare(double now, double meanBusy) =>
        ShareOf(Math.Max(0, MeanOf(scheduled, now) - MeanOf(down, now) - (meanBusy - MeanOf(overtime, now))));

    public double MeanBlocked(double now) => MeanOf(blocked, now);

    public double DownShare(double now) => ShareOf(MeanOf(down, now));

    public double OffShiftShare(double now) =>
        servers == 0 ? 1 : ShareOf(Math.Max(0, servers - MeanOf(scheduled, now) - MeanOf(overtime, now)));

    double MeanOf(Quantity quantity, double now) =>
        now <= since ? quantity.Value : (quantity.Area + (quantity.Value * (now - changedAt))) / (now - since);

    struct Quantity
    {
        public int Value;

        // The integral of the value up to the last change.
        public double Area;

        public void Set(double elapsed, int value)
        {
            Area += Value * elapsed;
            Value = value;
        }
    }
}

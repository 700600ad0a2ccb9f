using Devs.Processes;

namespace Devs.Library;

/// <summary>
/// The servers of a station that has a schedule or breakdowns: how many can work, and how their time is spent. Each
/// change happens at its own tick, which may have passed while the station had no use for it.
/// </summary>
[State]
internal sealed partial class ServerPool : IMemberTraits
{
    readonly int servers;
    readonly Shifts? shifts;
    readonly Breakdowns<long>? breakdowns;

    // For each server that can fail, the tick at which its repair ends.
    readonly ulong[] repairEnds = [];

    // Failures have a stream of their own, so that the items draw the same times with and without them.
    RandomStream? rng;

    int onShift;
    int downOnShift;

    // The servers that are down and keep an item whose work is done.
    int heldWhileDown;
    int working;
    int blocked;

    public ServerPool(int servers, Schedule? schedule, Failures? failures)
    {
        this.servers = servers;
        onShift = servers;
        Schedule = schedule;
        Failures = failures;
        if (schedule is not null)
            shifts = new(schedule);
        if (failures is not null)
        {
            if (servers > Breakdowns<long>.MaxServers)
                throw new ArgumentException(
                    Invariant($"At most {Breakdowns<long>.MaxServers:N0} servers can have failures, not {servers:N0}.")
                );
            breakdowns = new(failures);
            repairEnds = [.. Enumerable.Repeat(Ticks.Never, servers)];
        }

        Record(time: 0);
    }

    [Setting]
    public Schedule? Schedule { get; }

    [Setting]
    public Failures? Failures { get; }

    public ServerTime Time { get; } = new();

    /// <summary>The tick of the next change of any kind, which is never before the run has begun.</summary>
    public ulong NextChange { get; private set; } = Ticks.Never;

    public ulong NextShift => shifts?.NextChange ?? Ticks.Never;

    /// <summary>How many servers are on shift and up.</summary>
    public int Usable => onShift - downOnShift;

    /// <summary>A service can start while fewer items than this have a server.</summary>
    public int MaxBusy => Usable + heldWhileDown;

    public void Begin(DevsModel station, RandomStream stationRng)
    {
        if (breakdowns is not null)
        {
            rng = stationRng.Substream(StreamNameOf(station));
            breakdowns.EnsureServers(servers, station, rng);
        }

        if (Schedule is { Pattern: null })
            CheckShifts(Schedule, station);

        // A station that is added during a run joins its schedule part of the way through.
        Recount();
        CatchUp(station);
        Time.Reset(station.Now);
    }

    public void Take(long holder, DevsModel station)
    {
        breakdowns?.Take(holder, station);
        Recount();
    }

    public void StopWork(long holder, DevsModel station)
    {
        breakdowns?.StopWork(holder, station);
        Recount();
    }

    public void GiveBack(long holder, DevsModel station)
    {
        breakdowns?.GiveBack(holder, station);
        Recount();
    }

    public void NoteItems(double now, int working, int blocked)
    {
        this.working = working;
        this.blocked = blocked;
        Record(now);
    }

    /// <summary>Makes every change that is due, for a station that has nothing in service.</summary>
    public void CatchUp(DevsModel station)
    {
        while (TryChange(station, out _)) { }
    }

    /// <summary>Makes the earliest change, if it is due. At one tick the order is shifts, repairs, failures.</summary>
    /// <param name="station">The owner.</param>
    /// <param name="stranded">The holder of a server that has failed. It keeps the server until it gives it back.</param>
    public bool TryChange(DevsModel station, out long? stranded)
    {
        stranded = null;
        var tick = NextChange;
        if (tick > station.TickForDeadlines())
            return false;

        var repaired = Array.IndexOf(repairEnds, tick);
        if (NextShift == tick)
        {
            onShift = shifts!.Advance(station);
        }
        else if (repaired >= 0)
        {
            repairEnds[repaired] = Ticks.Never;
            breakdowns!.RepairAt(tick, repaired, station, rng!);
        }
        else if (breakdowns!.TryFailAt(tick, out var failure))
        {
            repairEnds[failure.Server] = ModelTime.TickAfter(tick, station.TicksOf(Failures!.Repair.Draw(rng!)));
            breakdowns.Keep(failure);
            stranded = failure.WasHeld ? failure.Holder : null;
        }

        Recount();
        Record(station.TimeOf(tick));
        return true;
    }

    public StateTraits TraitsOf(string member) =>
        member is nameof(repairEnds) or nameof(NextChange) ? StateTraits.Deadline : StateTraits.None;

    // As for a model's own stream, the root's name does not count, and a later holder of the path gets other numbers.
    static string StreamNameOf(DevsModel station)
    {
        var root = station.Root();
        return Invariant($"failures{station.ModelPath[root.ModelPath.Length..]} from tick {station.CurrentTick()}");
    }

    // A shift that is too short fails the run at its start, and not in whatever code next reads a share.
    static void CheckShifts(Schedule schedule, DevsModel station)
    {
        var trial = new Shifts(schedule);
        for (var shift = 0; shift < schedule.Shifts.Count; shift++)
            trial.Advance(station);
    }

    void Recount()
    {
        NextChange = NextShift;
        if (breakdowns is null)
            return;

        downOnShift = breakdowns.CountDown(onShift);
        heldWhileDown = breakdowns.CountHeldWhileDown();
        NextChange = Math.Min(NextChange, Math.Min(breakdowns.NextFailure, repairEnds.Min()));
    }

    void Record(double time)
    {
        // A server that keeps a served item counts as blocked only while it could have worked.
        var blockedOnShift = Math.Max(0, Math.Min(blocked - heldWhileDown, Usable - working));
        Time.Set(time, onShift, working + blockedOnShift, downOnShift, blockedOnShift);
    }
}

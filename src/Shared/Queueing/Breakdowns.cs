using Devs.Extensibility;
using Devs.Processes;

namespace Devs.Queueing;

/// <summary>
/// Which servers are up, who holds each, and when each fails. The owner waits for <see cref="NextFailure"/>, and has
/// the repairs done. With a capacity of n, the first n servers are on shift.
/// </summary>
[State]
internal sealed partial class Breakdowns<THolder>([Setting] Failures failures)
    where THolder : notnull
{
    /// <summary>Most operations look at every server, which is quick enough up to this many.</summary>
    public const int MaxServers = 10_000;

    [State(Shown = false)]
    Server[] servers = [];

    /// <summary>The tick of the next failure, as long as nothing is taken or given back.</summary>
    public ulong NextFailure
    {
        get
        {
            var earliest = Ticks.Never;
            foreach (ref var server in servers.AsSpan())
                earliest = Math.Min(earliest, server.FailsAt);
            return earliest;
        }
    }

    /// <summary>Adds servers until there are this many. Each new one is up from now.</summary>
    public void EnsureServers(int count, DevsModel model, RandomStream rng)
    {
        if (count > MaxServers)
            throw new ModelFaultException(
                Invariant($"at most {MaxServers:N0} units can have failures, not {count:N0}")
            );

        var known = servers.Length;
        Array.Resize(ref servers, Math.Max(known, count));
        for (var index = known; index < count; index++)
            Repair(index, model, rng);
    }

    /// <summary>How many of the servers that are on shift are down.</summary>
    public int CountDown(int capacity)
    {
        var down = 0;
        foreach (ref var server in servers.AsSpan(0, capacity))
            down += server.IsDown ? 1 : 0;
        return down;
    }

    /// <summary>How many servers are down and yet held, through <see cref="Keep"/>.</summary>
    public int CountHeldWhileDown()
    {
        var held = 0;
        foreach (ref var server in servers.AsSpan())
            held += server.IsDown && server.IsHeld ? 1 : 0;
        return held;
    }

    /// <summary>Gives a holder the first server that is up and free. The owner knows that there is one.</summary>
    public void Take(THolder holder, DevsModel model)
    {
        ref var server = ref servers[Array.FindIndex(servers, static server => !server.IsDown && !server.IsHeld)];
        server.IsHeld = true;
        server.Holder = holder;
        if (failures.Clock == FailureClock.BusyTime)
            server.FailsAt = model.TickAfter(server.BusyTicksLeft);
    }

    /// <summary>Frees every server that a holder has.</summary>
    public void GiveBack(THolder holder, DevsModel model)
    {
        foreach (ref var server in servers.AsSpan())
        {
            if (server.IsHeldBy(holder))
                Free(ref server, model.TickForDeadlines());
        }
    }

    /// <summary>Lets a holder keep its servers, though they do no more work for it and so are not worn.</summary>
    public void StopWork(THolder holder, DevsModel model)
    {
        foreach (ref var server in servers.AsSpan())
        {
            if (server.IsHeldBy(holder))
                StopWear(ref server, model.TickForDeadlines());
        }
    }

    /// <summary>Leaves a server that has failed with the holder that it dropped, until that gives it back.</summary>
    public void Keep(in Failure failure)
    {
        servers[failure.Server].IsHeld = failure.WasHeld;
        servers[failure.Server].Holder = failure.Holder;
    }

    /// <summary>Takes down the first server whose failure is due, if there is one.</summary>
    /// <param name="model">The owner.</param>
    /// <param name="failure">The server, and whom it has dropped.</param>
    public bool TryFail(DevsModel model, out Failure failure) => TryFailAt(model.TickForDeadlines(), out failure);

    /// <summary>As <see cref="TryFail"/>, for an owner that catches up on a tick that has passed.</summary>
    public bool TryFailAt(ulong tick, out Failure failure)
    {
        for (var index = 0; index < servers.Length; index++)
        {
            ref var server = ref servers[index];
            if (server.FailsAt > tick)
                continue;

            failure = new(index, server.IsHeld, server.Holder);
            server = new() { IsDown = true, FailsAt = Ticks.Never };
            return true;
        }

        failure = default;
        return false;
    }

    /// <summary>Brings a server up, and draws how long it stays so.</summary>
    public void Repair(int index, DevsModel model, RandomStream rng) =>
        RepairAt(model.TickForDeadlines(), index, model, rng);

    /// <summary>As <see cref="Repair"/>, for an owner that catches up on a tick that has passed.</summary>
    public void RepairAt(ulong tick, int index, DevsModel model, RandomStream rng)
    {
        // A server that stayed up for no time at all could hold the clock still for ever.
        var ticks = Math.Max(1, model.TicksOf(failures.Up.Draw(rng)));
        ref var server = ref servers[index];
        server.IsDown = false;
        if (failures.Clock == FailureClock.BusyTime)
        {
            server.FailsAt = Ticks.Never;
            server.BusyTicksLeft = ticks;
        }
        else
        {
            server.FailsAt = ModelTime.TickAfter(tick, ticks);
        }
    }

    void Free(ref Server server, ulong now)
    {
        server.IsHeld = false;
        server.Holder = default;
        StopWear(ref server, now);
    }

    void StopWear(ref Server server, ulong now)
    {
        if (failures.Clock != FailureClock.BusyTime || server.FailsAt == Ticks.Never)
            return;
        server.BusyTicksLeft = server.FailsAt - Math.Min(server.FailsAt, now);

        // A server whose time is up fails at this instant, though its work has ended.
        if (server.BusyTicksLeft != 0)
            server.FailsAt = Ticks.Never;
    }

    public readonly record struct Failure(int Server, bool WasHeld, THolder? Holder);

    struct Server : IMemberTraits
    {
        public bool IsDown;
        public bool IsHeld;
        public THolder? Holder;
        public ulong FailsAt;
        public ulong BusyTicksLeft;

        public readonly bool IsHeldBy(THolder holder) =>
            IsHeld && EqualityComparer<THolder>.Default.Equals(Holder, holder);

        public readonly StateTraits TraitsOf(string member) =>
            member == nameof(FailsAt) ? StateTraits.Deadline : StateTraits.None;
    }
}

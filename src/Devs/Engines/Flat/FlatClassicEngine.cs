using Devs.Running;

namespace Devs.Engines.Flat;

/// <summary>Classic DEVS on route tables and an event queue. Models that are due at the present time wait apart from the queue, by priority.</summary>
internal sealed class FlatClassicEngine : FlatEngine
{
    readonly ImminentSet imminent;

    public FlatClassicEngine(RunState run) : base(run)
    {
        imminent = new(Round.Network.Root, Roster);
        foreach (var model in Roster.Models)
        {
            if (model?.__DueAt(Round) == Round.Now)
                imminent.Add(model);
        }
    }

    public override ulong NextTick => imminent.IsEmpty ? Queue.NextTick : Round.Now;

    public override void RunRound(ulong tick)
    {
        if (imminent.IsEmpty && !TakeImminent(tick + 1))
            Round.MoveTo(tick);

        if (Injections.AreDue)
        {
            Injections.RouteNext();
            CloseRouting();
            Receive<VirtualCalls>(Members, Round);
        }
        else
        {
            Play<VirtualCalls>(imminent.TakeSelected(), Round);
        }
    }

    [MethodImpl(Hot.Root)]
    public void Run<TCalls>() where TCalls : struct, IModelCalls
    {
        var (round, prefetches) = (Round, OutgrowsCache);
        while (true)
        {
            var limit = Volatile.Read(ref round.Limit);
            AtomicModel? alone = null;
            if (imminent.IsEmpty)
            {
                if (prefetches)
                    PrefetchUpcoming<TCalls>();
                if ((alone = Queue.TakeAlone(limit)) is null && !TakeImminent(limit))
                    return;
            }
            else if (round.Now >= limit)
            {
                return;
            }

            Play<TCalls>(alone ?? imminent.TakeSelected(), round);
        }
    }

    public override void Admit(DevsModel top, List<AtomicModel> atomics)
    {
        Queue.MakeRoom();
        foreach (var model in atomics)
            Reschedule(model, before: Ticks.Never, Round);
    }

    public override void Release(DevsModel top, List<AtomicModel> atomics)
    {
        foreach (var model in atomics)
        {
            if (model.Has(ModelFlags.Imminent))
                imminent.Remove(model);
        }
    }

    [MethodImpl(Hot.Root)]
    bool TakeImminent(ulong limit)
    {
        if (!Queue.TakeFirst(limit))
            return false;

        foreach (var slot in Members)
        {
            Roster[slot].Flags &= ~ModelFlags.Due;
            imminent.Add(Roster[slot]);
        }

        Round.MemberCount = 0;
        return true;
    }

    /// <summary>The round of the selected model.</summary>
    [MethodImpl(Hot.Inline)]
    void Play<TCalls>(AtomicModel sender, Round round) where TCalls : struct, IModelCalls
    {
        round.EnlistAlone(sender);
        Calls<TCalls>.Emit(sender, round);
        CloseRouting();

        var before = sender.Deadline;
        Calls<TCalls>.Internal(sender, round);
        Reschedule(sender, before, round);
        Receive<TCalls>(Members[1..], round);
    }

    [MethodImpl(Hot.Inline)]
    void Receive<TCalls>(Span<int> receivers, Round round) where TCalls : struct, IModelCalls
    {
        if (receivers.Length > 1)
            receivers = SortAndShare(receivers);

        foreach (var slot in receivers)
        {
            var model = Roster[slot];
            var before = model.Deadline;
            Calls<TCalls>.External(model, round);
            Reschedule(model, before, round);
        }

        round.MemberCount = 0;
    }

    /// <summary>Returns those whose transitions are still to run.</summary>
    [MethodImpl(Hot.Root)]
    Span<int> SortAndShare(Span<int> receivers)
    {
        Roster.Sort(receivers);
        var shared = Sharer is null ? default : Sharer.Transit(receivers);
        for (var index = 0; index < shared.Length; index++)
            Reschedule(Roster[receivers[index]], shared[index], Round);
        return receivers[shared.Length..];
    }

    [MethodImpl(Hot.Inline)]
    void Reschedule(AtomicModel model, ulong before, Round round)
    {
        model.Flags &= ~ModelFlags.InRound;
        if (Refile(model, before, round) != model.Has(ModelFlags.Imminent))
            imminent.Toggle(model);
    }
}

using Devs.Running;

namespace Devs.Engines.Flat;

/// <summary>Classic DEVS on route tables and an event queue. Models that are due at the present time wait apart from the queue, by priority.</summary>
internal sealed class FlatClassicEngine : RoutedEngine
{
    readonly EventQueue queue;
    readonly ImminentSet imminent;

    public FlatClassicEngine(RunState run) : base(run)
    {
        queue = new(Round, Roster);
        imminent = new(Round.Network.Root, Roster);
        foreach (var model in Roster.Models)
            Reschedule(model, wasDueAt: Ticks.Never);
    }

    public override EngineKind Kind => EngineKind.Flat;

    public override ulong NextTick => imminent.IsEmpty ? queue.NextTick : Round.Now;

    public override void RunRound(ulong tick)
    {
        if (imminent.IsEmpty && queue.TakeFirst(tick + 1))
            MakeMembersImminent();
        Round.MoveTo(tick);

        if (Injections.AreDue)
        {
            Injections.RouteNext();
            CloseRouting();
            Receive(Members);
        }
        else
        {
            EnlistDue(imminent.TakeSelected());
            Play();
        }
    }

    [MethodImpl(Hot.Root)]
    public override void RunRounds()
    {
        var round = Round;
        while (imminent.IsEmpty ? queue.TakeFirst(Volatile.Read(ref round.Limit)) : round.Now < Volatile.Read(ref round.Limit))
        {
            if (round.MemberCount != 1)
            {
                MakeMembersImminent();
                round.Enlist(imminent.TakeSelected().Id);
            }

            Play();
        }
    }

    public override void Admit(DevsModel top, List<AtomicModel> atomics)
    {
        queue.MakeRoom(Roster.Used);
        foreach (var model in atomics)
            Reschedule(model, wasDueAt: Ticks.Never);
    }

    public override void Release(DevsModel top, List<AtomicModel> atomics)
    {
        foreach (var model in atomics)
        {
            if (model.Has(ModelFlags.Imminent))
                imminent.Remove(model);
            queue.Remove(model.Id);
        }
    }

    [MethodImpl(Hot.Inline)]
    void MakeMembersImminent()
    {
        foreach (var slot in Members)
            imminent.Add(Roster.Models[slot]);
        Round.MemberCount = 0;
    }

    /// <summary>The round of the selected model, which is the only member so far.</summary>
    [MethodImpl(Hot.Inline)]
    void Play()
    {
        var sender = Roster.Models[Round.Members[0]];
        sender.__Emit(Round);
        CloseRouting();
        sender.__Transition(Round);
        Reschedule(sender, wasDueAt: Ticks.Never);
        Receive(Members[1..]);
    }

    [MethodImpl(Hot.Inline)]
    void Receive(Span<int> receivers)
    {
        Roster.Sort(receivers);
        foreach (var slot in receivers)
        {
            var model = Roster.Models[slot];
            var wasDueAt = model.__DueAt(Round);
            model.__Apply(DevsFunction.External, Round);
            Reschedule(model, wasDueAt);
        }

        Round.MemberCount = 0;
    }

    [MethodImpl(Hot.Inline)]
    void Reschedule(AtomicModel model, ulong wasDueAt)
    {
        model.Flags &= ~ModelFlags.InRound;
        var (dueAt, now) = (model.__DueAt(Round), Round.Now);
        if (dueAt == wasDueAt)
            return;

        if (wasDueAt == now)
            imminent.Remove(model);
        if (dueAt == now)
            imminent.Add(model);
        queue.Move(model.Id, wasDueAt == now ? Ticks.Never : wasDueAt, dueAt == now ? Ticks.Never : dueAt);
    }
}

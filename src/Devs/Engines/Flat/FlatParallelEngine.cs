using Devs.Running;

namespace Devs.Engines.Flat;

/// <summary>
/// Parallel DEVS on route tables and an event queue. A model that is due again at once never enters the queue:
/// it stays in the round's list of members, which is then the start of the next round.
/// </summary>
internal sealed class FlatParallelEngine : RoutedEngine
{
    readonly EventQueue queue;

    public FlatParallelEngine(RunState run) : base(run)
    {
        queue = new(Round, Roster);
        foreach (var model in Roster.Models)
            queue.Add(model.Id, model.__DueAt(Round));
    }

    public override EngineKind Kind => EngineKind.Flat;

    public override ulong NextTick => Round.MemberCount != 0 ? Round.Now : queue.NextTick;

    public override void RunRound(ulong tick)
    {
        if (Round.MemberCount == 0 && !TakeDue(tick + 1))
            Round.MoveTo(tick);

        var due = Round.MemberCount;
        RouteInjections();
        Play(due);
    }

    [MethodImpl(Hot.Root)]
    public override void RunRounds()
    {
        var round = Round;
        while (round.MemberCount == 0 ? TakeDue(Volatile.Read(ref round.Limit)) : round.Now < Volatile.Read(ref round.Limit))
            Play(round.MemberCount);
    }

    public override void Admit(DevsModel top, List<AtomicModel> atomics)
    {
        QueueMembers();
        queue.MakeRoom(Roster.Used);
        foreach (var model in atomics)
            queue.Add(model.Id, model.__DueAt(Round));
    }

    public override void Release(DevsModel top, List<AtomicModel> atomics)
    {
        QueueMembers();
        foreach (var model in atomics)
            queue.Remove(model.Id);
    }

    /// <summary>Step 1.</summary>
    [MethodImpl(Hot.Inline)]
    bool TakeDue(ulong limit)
    {
        if (!queue.TakeFirst(limit))
            return false;

        var due = Members;
        var models = Roster.Models;
        Roster.Sort(due);
        foreach (var slot in due)
            models[slot].Flags |= ModelFlags.Due;
        return true;
    }

    /// <summary>Steps 2 to 4.</summary>
    [MethodImpl(Hot.Inline)]
    void Play(int due)
    {
        Emit(due);
        CloseRouting();

        var (round, models) = (Round, Roster.Models);
        var members = Members;
        if (members.Length != due)
            Roster.Sort(members);

        var dueAgain = 0;
        foreach (var slot in members)
        {
            var model = models[slot];
            var queuedAt = model.Has(ModelFlags.Due) ? Ticks.Never : model.Deadline;
            model.__Transition(round);
            if (Reschedule(model, slot, queuedAt))
                members[dueAgain++] = slot;
        }

        round.MemberCount = dueAgain;
    }

    /// <summary>Files a model after its transition, and says whether it is due again at once.</summary>
    [MethodImpl(Hot.Inline)]
    bool Reschedule(AtomicModel model, int slot, ulong queuedAt)
    {
        var dueAt = model.__DueAt(Round);
        if (dueAt == Round.Now)
        {
            model.Flags = (model.Flags & ~ModelFlags.HasInput) | ModelFlags.Due;
            if (queuedAt != Ticks.Never)
                queue.Remove(slot);
            return true;
        }

        model.Flags &= ~ModelFlags.InRound;
        queue.Move(slot, queuedAt, dueAt);
        return false;
    }

    // An edit may add to or remove from those that are due at once, which is simple when they are all in the queue.
    void QueueMembers()
    {
        foreach (var slot in Members)
        {
            Roster.Models[slot].Flags &= ~ModelFlags.Due;
            queue.Add(slot, Round.Now);
        }

        Round.MemberCount = 0;
    }
}

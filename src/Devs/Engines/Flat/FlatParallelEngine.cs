using Devs.Running;

namespace Devs.Engines.Flat;

/// <summary>
/// Parallel DEVS on route tables and an event queue. A model that is due again at once stays in the round's list of members,
/// which is then the start of the next round.
/// </summary>
internal sealed class FlatParallelEngine : FlatEngine
{
    // Whether an edit has left the members out of order, or left slots among them whose models have gone.
    bool areMembersEdited;

    public FlatParallelEngine(RunState run) : base(run)
    {
        foreach (var model in Roster.Models)
        {
            if (model?.__DueAt(Round) == Round.Now)
                Round.EnlistDue(model);
        }
        areMembersEdited = !Roster.IsInSlotOrder;
    }

    public override ulong NextTick
    {
        get
        {
            if (areMembersEdited)
                TidyMembers();
            return Round.MemberCount != 0 ? Round.Now : Queue.NextTick;
        }
    }

    public override void RunRound(ulong tick)
    {
        if (Round.MemberCount == 0 && !TakeDue(tick + 1))
            Round.MoveTo(tick);

        var due = Round.MemberCount;
        RouteInjections();
        Emit<VirtualCalls>(due);
        CloseRouting();
        Transit<VirtualCalls>(due);
    }

    [MethodImpl(Hot.Root)]
    public void Run<TCalls>() where TCalls : struct, IModelCalls
    {
        var (round, prefetches) = (Round, OutgrowsCache);
        while (true)
        {
            var limit = Volatile.Read(ref round.Limit);
            AtomicModel? alone = null;
            if (round.MemberCount == 0)
            {
                if (prefetches)
                    PrefetchUpcoming<TCalls>();
                if ((alone = Queue.TakeAlone(limit)) is not null)
                    round.EnlistAlone(alone);
                else if (!TakeDue(limit))
                    return;
            }
            else if (round.Now >= limit)
            {
                return;
            }

            var due = round.MemberCount;
            if (due == 1)
                Calls<TCalls>.Emit(alone ??= Roster[round.Members[0]], round);
            else
                Emit<TCalls>(due);

            CloseRouting();
            if (alone is not null && round.MemberCount <= 2 && Roster.IsInSlotOrder)
                TransitPair<TCalls>(alone, round);
            else
                Transit<TCalls>(due);
        }
    }

    public override void Admit(DevsModel top, List<AtomicModel> atomics)
    {
        Queue.MakeRoom();
        areMembersEdited = true;
        foreach (var model in atomics)
        {
            if (Refile(model, before: Ticks.Never, Round))
                Round.EnlistDue(model);
        }
    }

    public override void Release(DevsModel top, List<AtomicModel> atomics) => areMembersEdited = true;

    /// <summary>Step 1.</summary>
    [MethodImpl(Hot.Inline)]
    bool TakeDue(ulong limit)
    {
        if (!Queue.TakeFirst(limit))
            return false;
        Roster.Sort(Members);
        return true;
    }

    /// <summary>Steps 2 and 3 for the first members, which are due and in order.</summary>
    [MethodImpl(Hot.Root)]
    void Emit<TCalls>(int count) where TCalls : struct, IModelCalls
    {
        // The list may be replaced by a longer one on the way, but the old one keeps these entries.
        var (round, models) = (Round, Roster.Models);
        var due = round.Members.AsSpan(0, count);
        if (Sharer is not null)
            due = due[Sharer.Emit(due)..];

        var prefetched = OutgrowsCache ? due.Length - Lookahead<TCalls>.Distance : 0;

        // Here and in step 4 each model is fetched a turn early, ahead of the stores for the one before, which measures faster.
        var next = due.IsEmpty ? null! : Unchecked.At(models, due[0]);
        for (var index = 0; index < due.Length; index++)
        {
            var model = next;
            if (index + 1 < due.Length)
                next = Unchecked.At(models, due[index + 1]);
            if (index < prefetched)
                Lookahead<TCalls>.ForOutputs(models, ref due[index], model);
            Calls<TCalls>.Emit(model, round);
        }
    }

    /// <summary>Step 4.</summary>
    [MethodImpl(Hot.Root)]
    void Transit<TCalls>(int due) where TCalls : struct, IModelCalls
    {
        var (round, models) = (Round, Roster.Models);
        var members = Members;
        if (members.Length != due)
            Roster.Sort(members);

        var (index, dueAgain) = (0, 0);
        for (var shared = Sharer is null ? default : Sharer.Transit(members); index < shared.Length; index++)
        {
            if (Reschedule(models[members[index]], shared[index], round))
                members[dueAgain++] = members[index];
        }

        var next = index < members.Length ? Unchecked.At(models, members[index]) : null!;
        for (var prefetched = OutgrowsCache ? members.Length - Lookahead<TCalls>.Distance : 0; index < members.Length; index++)
        {
            var model = next;
            if (index + 1 < members.Length)
                next = Unchecked.At(models, members[index + 1]);
            if (index < prefetched)
                Lookahead<TCalls>.ForTransitions(models, ref members[index]);

            var before = model.Deadline;
            Calls<TCalls>.Transition(model, round);
            if (Reschedule(model, before, round))
                members[dueAgain++] = model.Id;
        }

        round.MemberCount = dueAgain;
    }

    /// <summary>Step 4 of the commonest round: one model is due, and at most one other has input.</summary>
    [MethodImpl(Hot.Inline)]
    void TransitPair<TCalls>(AtomicModel sender, Round round) where TCalls : struct, IModelCalls
    {
        var other = round.MemberCount == 2 ? round.Members[1] : -1;
        round.MemberCount = 0;
        if ((uint)other < (uint)sender.Id)
            Receive<TCalls>(Roster[other], round);

        var before = sender.Deadline;
        Calls<TCalls>.Internal(sender, round);
        if (Reschedule(sender, before, round))
            round.Enlist(sender.Id);

        if (other > sender.Id)
            Receive<TCalls>(Roster[other], round);
    }

    [MethodImpl(Hot.Inline)]
    void Receive<TCalls>(AtomicModel model, Round round) where TCalls : struct, IModelCalls
    {
        var before = model.Deadline;
        Calls<TCalls>.Receive(model, round);
        if (Reschedule(model, before, round))
            round.Enlist(model.Id);
    }

    /// <summary>Files a model after its transition, and says whether it is due again at once.</summary>
    [MethodImpl(Hot.Inline)]
    bool Reschedule(AtomicModel model, ulong before, Round round)
    {
        if (Refile(model, before, round))
        {
            model.Flags = (model.Flags & ~ModelFlags.HasInput) | ModelFlags.Due;
            return true;
        }

        model.Flags &= ~ModelFlags.InRound;
        return false;
    }

    // A slot that was freed and taken again may be listed twice. Clearing the flag at the first sighting drops the second.
    void TidyMembers()
    {
        var members = Members;
        var kept = 0;
        foreach (var slot in members)
        {
            if (Roster.Models[slot] is not { } model || !model.Has(ModelFlags.Due))
                continue;
            model.Flags &= ~ModelFlags.Due;
            members[kept++] = slot;
        }

        (Round.MemberCount, areMembersEdited) = (kept, false);
        Roster.Sort(Members);
        foreach (var slot in Members)
            Roster[slot].Flags |= ModelFlags.Due;
    }
}

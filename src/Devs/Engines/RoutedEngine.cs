using Devs.Running;

namespace Devs.Engines;

/// <summary>The steps that the flat and fused engines share: those that go through the route tables and the round's list of members.</summary>
internal abstract class RoutedEngine : Engine
{
    protected readonly Roster Roster;

    protected RoutedEngine(RunState run) : base(run)
    {
        Roster = run.Roster;
        Round.Members = new int[Math.Min(Roster.Used, 1 << 14)];
    }

    protected Span<int> Members { [MethodImpl(Hot.Inline)] get => Round.Members.AsSpan(0, Round.MemberCount); }

    /// <summary>Makes a model a member of the round that gives output.</summary>
    [MethodImpl(Hot.Inline)]
    protected void EnlistDue(AtomicModel model)
    {
        model.Flags |= ModelFlags.Due;
        Round.Enlist(model.Id);
    }

    /// <summary>Steps 2 and 3 for the first members, which are due and in order.</summary>
    [MethodImpl(Hot.Inline)]
    protected void Emit(int due)
    {
        // The list may be replaced by a longer one on the way, but the old one keeps these entries.
        var (round, models) = (Round, Roster.Models);
        foreach (var slot in round.Members.AsSpan(0, due))
            models[slot].__Emit(round);
    }

    protected void RouteInjections()
    {
        while (Injections.AreDue)
            Injections.RouteNext();
    }

    /// <summary>Ends step 3: counts the transitions to come, and checks that time has not stood still for too long.</summary>
    [MethodImpl(Hot.Inline)]
    protected void CloseRouting()
    {
        var round = Round;
        round.Count(round.MemberCount, messages: 0);
        if (round.EventsThisInstant > round.WatchedEvents)
            Watch();
    }

    [MethodImpl(Hot.Rare)]
    void Watch()
    {
        foreach (var slot in Members)
        {
            var model = Roster.Models[slot];
            Round.Show(model, model.Has(ModelFlags.Due), model.Has(ModelFlags.HasInput));
        }

        Round.Guard.Check();
    }
}

using Devs.Running;

namespace Devs.Engines;

/// <summary>The steps that the flat and fused engines share: those that go through the route tables and the round's list of members.</summary>
internal abstract class RoutedEngine : Engine
{
    protected readonly Roster Roster;

    protected RoutedEngine(RunState run) : base(run)
    {
        Roster = run.Roster;
        Round.Members = new int[Math.Min(Roster.Used + Round.SpareMembers, 1 << 14)];
    }

    protected Span<int> Members { [MethodImpl(Hot.Inline)] get => Round.Members.AsSpan(0, Round.MemberCount); }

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
